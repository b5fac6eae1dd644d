@import java.util.List
@import org.jonaki.server.words.Words
@param String at
@param Words w
<h1>${w.say("tab.money")}</h1>
<div class="tabs">
  @for(var tab : List.of("accounts", "tariffs", "losses"))
    <a href="/money${tab.equals("accounts") ? "" : "/" + tab}" aria-current="${tab.equals(at) ? "page" : "false"}">${w.say("money." + tab)}</a>
  @endfor
</div>
