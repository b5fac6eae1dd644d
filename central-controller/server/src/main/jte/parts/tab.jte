@import org.jonaki.server.console.ConsolePage
@param ConsolePage page
@param ConsolePage.Tab tab
<a href="${tab.path()}" aria-current="${page.isAt(tab) ? "page" : "false"}">
  @template.parts.icon(tab.key())<span>${page.i18n().text("tab." + tab.key())}</span>
  @if(tab.key().equals("alarms") && page.unacknowledgedAlarms() > 0)
    <b class="badge">${page.i18n().number(page.unacknowledgedAlarms(), 0)}</b>
  @endif
</a>
