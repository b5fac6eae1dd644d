@import java.util.List
@import org.jonaki.server.i18n.Localizer
@param String at
@param Localizer i18n
<h1>${i18n.text("tab.money")}</h1>
<div class="tabs">
  @for(var tab : List.of("accounts", "tariffs", "losses"))
    <a href="/money${tab.equals("accounts") ? "" : "/" + tab}" aria-current="${tab.equals(at) ? "page" : "false"}">${i18n.text("money." + tab)}</a>
  @endfor
</div>
