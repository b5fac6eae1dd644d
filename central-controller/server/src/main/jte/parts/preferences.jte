@import org.jonaki.server.console.DisplayPreferences
@import org.jonaki.server.i18n.Language
@param DisplayPreferences preferences
!{var i18n = preferences.i18n();}
<div class="tabs" role="group" aria-label="${i18n.text("me.language")}">
  @for(var language : Language.ALL)
    <button lang="${language.tag()}" data-choose="language" value="${language.tag()}" aria-pressed="${String.valueOf(language.equals(preferences.language()))}">${language.name()}</button>
  @endfor
</div>
<div class="tabs" role="group" aria-label="${i18n.text("me.theme")}">
  @for(var theme : DisplayPreferences.THEMES)
    <button data-choose="theme" value="${theme}" aria-pressed="${String.valueOf(theme.equals(preferences.theme()))}">${i18n.text("theme." + theme)}</button>
  @endfor
</div>
