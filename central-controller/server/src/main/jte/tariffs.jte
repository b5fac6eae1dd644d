@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.TariffsView
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param TariffsView view
@template.layout(page = page, title = i18n.text("money.tariffs"), everyMs = 30000, body = @`
  @template.parts.moneyTabs("tariffs", i18n)
  <div class="cards">
    @for(var card : view.cards())
      <section class="card">
        <div class="line"><h2 class="grow">${i18n.title(card.id())}</h2><span class="note">${card.since()}</span></div>
        @template.parts.values(card.terms())
      </section>
    @endfor
  </div>
  <p class="note">${i18n.text("tariff.where")}</p>
`)
