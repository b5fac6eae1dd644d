@import org.jonaki.server.console.AuditView
@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param AuditView view
@template.layout(page = page, title = w.say("tab.audit"), everyMs = 3000, body = @`
  <h1>${w.say("tab.audit")}</h1>
  <div class="tabs">
    @for(var filter : AuditView.FILTERS)
      <a href="/audit?show=${filter}" aria-current="${filter.equals(view.filter()) ? "page" : "false"}">${w.say("audit." + filter)}</a>
    @endfor
  </div>
  <section class="card">
    <ol class="timeline">
      @for(var row : view.rows())
        <li><b>${row.when()}</b><span>${row.what()}<small><bdi>${row.who()}</bdi>@if(!row.why().isEmpty()) · <bdi>${row.why()}</bdi>@endif</small></span></li>
      @endfor
    </ol>
    @if(!view.older().isEmpty())
      <a href="${view.older()}">${w.say("audit.older")}</a>
    @elseif(view.rows().isEmpty())
      <p class="note">${w.say("list.none")}</p>
    @endif
  </section>
`)
