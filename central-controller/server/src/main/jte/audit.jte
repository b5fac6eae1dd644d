@import org.jonaki.server.console.AuditView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param AuditView view
@template.layout(page = page, title = w.text("tab.audit"), everyMs = 3000, body = @`
  <h1>${w.text("tab.audit")}</h1>
  <div class="tabs">
    @for(var filter : AuditView.FILTERS)
      <a href="/audit?show=${filter}" aria-current="${filter.equals(view.filter()) ? "page" : "false"}">${w.text("audit." + filter)}</a>
    @endfor
  </div>
  <section class="card">
    <ol class="timeline">
      @for(var row : view.rows())
        <li><b>${row.when()}</b><span>${row.what()}<small><bdi>${row.who()}</bdi>@if(!row.why().isEmpty()) · <bdi>${row.why()}</bdi>@endif</small></span></li>
      @endfor
    </ol>
    @if(!view.older().isEmpty())
      <a href="${view.older()}">${w.text("audit.older")}</a>
    @elseif(view.rows().isEmpty())
      <p class="note">${w.text("list.none")}</p>
    @endif
  </section>
`)
