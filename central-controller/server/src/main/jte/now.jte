@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.EquipmentView
@import org.jonaki.server.console.HeadlineView
@import org.jonaki.server.console.NowView
@import org.jonaki.server.console.PowerFlowDiagram
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param NowView view
!{var headline = new HeadlineView(page).headline();}
@template.layout(page = page, title = i18n.text("tab.now"), everyMs = 150, body = @`
  <section id="verdict" class="verdict ${headline.tone().cssClass()}" aria-live="polite">
    @template.parts.icon(headline.tone().cssClass())
    <div>
      <h1>${headline.sentence()}</h1>
      <p>${headline.advice()} @if(!headline.path().isEmpty())<a href="${headline.path()}">${i18n.text("alarms.go")}</a>@endif</p>
    </div>
  </section>
  <div id="glance" class="glance">
    <section class="stores">
      @for(var tile : view.reserves())
        <div class="card store ${tile.icon()}">
          <h2>@template.parts.icon(tile.icon())${tile.content().label()}</h2>
          <p class="figure">${tile.content().value()}</p>
          @if(tile.fill().isPresent())
            <progress value="${tile.fill().getAsDouble()}" aria-label="${tile.content().label()}"></progress>
          @endif
          <p class="note">${tile.content().note()}</p>
        </div>
      @endfor
    </section>
    <section class="card picture">
      @template.parts.flow(new PowerFlowDiagram(page), i18n)
      <p class="note">${i18n.text(page.snapshot().dispatch().reason())}</p>
    </section>
    <section class="card">@template.parts.tiles(view.supply())</section>
    <section id="loads" class="card">
      <h2>${i18n.text("now.loads")}</h2>
      <ul class="loads">
        @for(var category : page.site().categoryIds())
          !{var badge = new EquipmentView(page).categoryBadge(category);}
          <li class="${badge.tone().cssClass()}" data-part="${category.text()}"><span>${i18n.title(category)}</span>@template.parts.badge(badge)</li>
        @endfor
      </ul>
      @if(!view.whenLoadsReturn().isEmpty())
        <p class="notice warning">${view.whenLoadsReturn()}</p>
      @endif
    </section>
  </div>
  @template.parts.orders(page.orders(), i18n)
  <section id="days" class="card">
    <div class="line"><h2 class="grow">${i18n.text("plan.chart")}</h2><a href="/plan">${i18n.text("now.why")}</a></div>
    @template.parts.chart("/plan/chart", i18n.text("plan.chart"))
  </section>
  @template.parts.demo(page)
`)
