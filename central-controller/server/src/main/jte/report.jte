@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.ReportView
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param ReportView view
!{var rows = view.fairness();}
@template.layout(page = page, title = i18n.text("tab.report"), everyMs = 60000, body = @`
  <div class="line heading">
    <h1 class="grow">${i18n.format("month", view.month())}</h1>
    <div class="line screen">
      <a href="/report?month=${view.month().minusMonths(1).toString()}">${i18n.text("report.earlier")}</a>
      @if(view.isOver())
        <a href="/report?month=${view.month().plusMonths(1).toString()}">${i18n.text("report.later")}</a>
      @endif
      <button class="second" id="print">${i18n.text("form.print")}</button>
    </div>
  </div>
  @if(view.isEmpty())
    <p class="card empty">${i18n.text("report.nothing")}</p>
  @else
    <section id="energy" class="card">
      <h2>${i18n.text("report.energy")}</h2>
      @template.parts.tiles(view.energy())
      @template.parts.chart("/report/chart?month=" + view.month(), i18n.text("report.energy"))
    </section>
    <div class="columns">
      <section id="fuel" class="card"><h2>${i18n.text("report.fuel")}</h2>@template.parts.values(view.fuel())<p class="note">${i18n.text("report.fuel.note")}</p></section>
      <section id="outages" class="card"><h2>${i18n.text("report.outages")}</h2>@template.parts.values(view.outages())</section>
      <section id="fairness" class="card">
        <h2>${i18n.text("report.fairness")}</h2>
        @if(rows.isEmpty())
          <p class="note">${i18n.text("report.fair")}</p>
        @else
          <table>
            <tr><td></td><th>${i18n.text("report.mean")}</th><th>${i18n.text("report.most")}</th><th>${i18n.text("report.evenness")}</th></tr>
            @for(var row : rows)
              <tr><th>${i18n.title(row.category())}<small>${i18n.text("count.cpus", row.households())}</small></th><td>${row.mean()}</td><td>${row.longest()}</td><td>${row.evenness()}</td></tr>
            @endfor
          </table>
          <p class="note">${i18n.text("report.evenness.note")}</p>
        @endif
      </section>
      <section id="books" class="card"><h2>${i18n.text("tab.money")}</h2>@template.parts.values(view.money())</section>
    </div>
  @endif
`)
