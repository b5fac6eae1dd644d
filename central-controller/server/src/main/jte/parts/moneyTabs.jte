@import java.util.List
@import org.jonaki.server.i18n.Localizer
@param String at
@param Localizer w
<h1>${w.text("tab.money")}</h1>
<div class="tabs">
  @for(var tab : List.of("accounts", "tariffs", "losses"))
    <a href="/money${tab.equals("accounts") ? "" : "/" + tab}" aria-current="${tab.equals(at) ? "page" : "false"}">${w.text("money." + tab)}</a>
  @endfor
</div>
