@import org.jonaki.server.console.Reader
@import org.jonaki.server.words.Language
@param Reader reader
!{var w = reader.words();}
<div class="tabs" role="group" aria-label="${w.say("me.language")}">
  @for(var language : Language.ALL)
    <button lang="${language.tag()}" data-choose="language" value="${language.tag()}" aria-pressed="${String.valueOf(language == reader.language())}">${language.name()}</button>
  @endfor
</div>
<div class="tabs" role="group" aria-label="${w.say("me.theme")}">
  @for(var theme : Reader.THEMES)
    <button data-choose="theme" value="${theme}" aria-pressed="${String.valueOf(theme.equals(reader.theme()))}">${w.say("theme." + theme)}</button>
  @endfor
</div>
