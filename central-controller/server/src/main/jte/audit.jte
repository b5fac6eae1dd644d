@import org.jonaki.server.console.AuditView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param AuditView view
@template.layout(page = page, title = i18n.text("tab.audit"), everyMs = 3000, body = @`
  <h1>${i18n.text("tab.audit")}</h1>
  <div class="tabs">
    @for(var filter : AuditView.FILTERS)
      <a href="/audit?show=${filter}" aria-current="${filter.equals(view.filter()) ? "page" : "false"}">${i18n.text("audit." + filter)}</a>
    @endfor
  </div>
  <section class="card">
    <ol class="timeline">
      @for(var row : view.rows())
        <li><b>${row.when()}</b><span>${row.what()}<small><bdi>${row.who()}</bdi>@if(!row.why().isEmpty()) · <bdi>${row.why()}</bdi>@endif</small></span></li>
      @endfor
    </ol>
    @if(!view.older().isEmpty())
      <a href="${view.older()}">${i18n.text("audit.older")}</a>
    @elseif(view.rows().isEmpty())
      <p class="note">${i18n.text("list.none")}</p>
    @endif
  </section>
`)
