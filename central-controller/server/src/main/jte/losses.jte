@import org.jonaki.server.console.LossesView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param LossesView view
@template.layout(page = page, title = i18n.text("money.losses"), everyMs = 60000, body = @`
  @template.parts.moneyTabs("losses", i18n)
  <div class="tabs">
    @for(int days : LossesView.PERIODS_DAYS)
      <a href="/money/losses?days=${days}" aria-current="${days == view.days() ? "page" : "false"}">${i18n.text("losses.days", days)}</a>
    @endfor
  </div>
  <div class="cards">
    @for(var card : view.cards())
      <section class="card">
        <div class="line"><h2 class="grow">${card.title()}</h2>@template.parts.badge(card.badge())</div>
        @template.parts.values(card.sums())
        @if(!card.advice().isEmpty())
          <p class="notice ${card.badge().tone().cssClass()}">${card.advice()}</p>
        @endif
        @if(!card.suspects().isEmpty())
          <p class="line">
            ${i18n.text("losses.suspects")}
            @for(var cpu : card.suspects())
              <a href="/cpus/${cpu}">${cpu}</a>
            @endfor
          </p>
        @endif
      </section>
    @endfor
  </div>
`)
