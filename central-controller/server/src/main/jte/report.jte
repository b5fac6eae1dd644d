@import org.jonaki.server.console.Page
@import org.jonaki.server.console.ReportView
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param ReportView view
!{var shares = view.fairness();}
@template.layout(page = page, title = w.say("tab.report"), everyMs = 60000, body = @`
  <div class="line heading">
    <h1 class="grow">${w.format("month", view.month())}</h1>
    <div class="line screen">
      <a href="/report?month=${view.month().minusMonths(1).toString()}">${w.say("report.earlier")}</a>
      @if(view.isOver())
        <a href="/report?month=${view.month().plusMonths(1).toString()}">${w.say("report.later")}</a>
      @endif
      <button class="second" id="print">${w.say("form.print")}</button>
    </div>
  </div>
  @if(view.isEmpty())
    <p class="card empty">${w.say("report.nothing")}</p>
  @else
    <section id="energy" class="card">
      <h2>${w.say("report.energy")}</h2>
      @template.parts.tiles(view.energy())
      @template.parts.chart("/report/chart?month=" + view.month(), w.say("report.energy"))
    </section>
    <div class="columns">
      <section id="fuel" class="card"><h2>${w.say("report.fuel")}</h2>@template.parts.facts(view.fuel())<p class="note">${w.say("report.fuel.note")}</p></section>
      <section id="outages" class="card"><h2>${w.say("report.outages")}</h2>@template.parts.facts(view.outages())</section>
      <section id="fairness" class="card">
        <h2>${w.say("report.fairness")}</h2>
        @if(shares.isEmpty())
          <p class="note">${w.say("report.fair")}</p>
        @else
          <table>
            <tr><td></td><th>${w.say("report.mean")}</th><th>${w.say("report.most")}</th><th>${w.say("report.evenness")}</th></tr>
            @for(var share : shares)
              <tr><th>${w.title(share.category())}<small>${w.say("count.cpus", share.households())}</small></th><td>${share.mean()}</td><td>${share.most()}</td><td>${share.evenness()}</td></tr>
            @endfor
          </table>
          <p class="note">${w.say("report.evenness.note")}</p>
        @endif
      </section>
      <section id="books" class="card"><h2>${w.say("tab.money")}</h2>@template.parts.facts(view.money())</section>
    </div>
  @endif
`)
