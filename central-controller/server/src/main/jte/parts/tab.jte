@import org.jonaki.server.console.Page
@param Page page
@param Page.Tab tab
<a href="${tab.path()}" aria-current="${page.isAt(tab) ? "page" : "false"}">
  @template.parts.icon(tab.key())<span>${page.words().say("tab." + tab.key())}</span>
  @if(tab.key().equals("alarms") && page.newAlarms() > 0)
    <b class="badge">${page.words().number(page.newAlarms(), 0)}</b>
  @endif
</a>
