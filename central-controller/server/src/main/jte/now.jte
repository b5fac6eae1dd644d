@import org.jonaki.server.console.NowView
@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param NowView view
!{var verdict = view.verdict();}
@template.layout(page = page, title = w.say("tab.now"), everyMs = 150, body = @`
  <section id="verdict" class="verdict ${verdict.tone().word()}" aria-live="polite">
    @template.parts.icon(verdict.tone().word())
    <div>
      <h1>${verdict.sentence()}</h1>
      <p>${verdict.advice()} @if(!verdict.path().isEmpty())<a href="${verdict.path()}">${w.say("alarms.go")}</a>@endif</p>
    </div>
  </section>
  <div id="glance" class="glance">
    <section class="stores">
      @for(var tile : view.stores())
        <div class="card store ${tile.icon()}">
          <h2>@template.parts.icon(tile.icon())${tile.fact().label()}</h2>
          <p class="figure">${tile.fact().value()}</p>
          @if(tile.fill().isPresent())
            <progress value="${tile.fill().getAsDouble()}" aria-label="${tile.fact().label()}"></progress>
          @endif
          <p class="note">${tile.fact().note()}</p>
        </div>
      @endfor
    </section>
    <section class="card picture">
      @template.parts.flow(view.flow(), w)
      <p class="note">${view.reason()}</p>
    </section>
    <section class="card">@template.parts.tiles(view.supply())</section>
    <section id="loads" class="card">
      <h2>${w.say("now.loads")}</h2>
      <ul class="loads">
        @for(var load : view.loads())
          <li class="${load.mark().tone().word()}" data-part="${load.category().text()}"><span>${w.title(load.category())}</span>@template.parts.mark(load.mark())</li>
        @endfor
      </ul>
      @if(!view.until().isEmpty())
        <p class="notice warning">${view.until()}</p>
      @endif
    </section>
  </div>
  @template.parts.orders(view.orders(), w)
  <section id="days" class="card">
    <div class="line"><h2 class="grow">${w.say("plan.chart")}</h2><a href="/plan">${w.say("now.why")}</a></div>
    @template.parts.chart("/plan/chart", w.say("plan.chart"))
  </section>
  @template.parts.demo(page)
`)
