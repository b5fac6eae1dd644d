@import org.jonaki.server.console.LossesView
@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param LossesView view
@template.layout(page = page, title = w.say("money.losses"), everyMs = 60000, body = @`
  @template.parts.moneyTabs("losses", w)
  <div class="tabs">
    @for(int days : LossesView.LENGTHS)
      <a href="/money/losses?days=${days}" aria-current="${days == view.days() ? "page" : "false"}">${w.say("losses.days", days)}</a>
    @endfor
  </div>
  <div class="cards">
    @for(var card : view.cards())
      <section class="card">
        <div class="line"><h2 class="grow">${card.title()}</h2>@template.parts.mark(card.mark())</div>
        @template.parts.facts(card.sums())
        @if(!card.advice().isEmpty())
          <p class="notice ${card.mark().tone().word()}">${card.advice()}</p>
        @endif
        @if(!card.suspects().isEmpty())
          <p class="line">
            ${w.say("losses.suspects")}
            @for(var cpu : card.suspects())
              <a href="/cpus/${cpu}">${cpu}</a>
            @endfor
          </p>
        @endif
      </section>
    @endfor
  </div>
`)
