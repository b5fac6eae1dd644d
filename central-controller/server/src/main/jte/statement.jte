@import java.math.BigDecimal
@import org.jonaki.billing.AccountStatement
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param AccountStatement view
!{var id = view.account().id().text();}
@template.layout(page = page, title = view.account().name() + ", " + i18n.format("month", view.month()), everyMs = 30000, body = @`
  <article class="card narrow paper">
    <p class="note"><bdi>${page.site().name()}</bdi> · ${i18n.text("statement.title", i18n.format("month", view.month()))}</p>
    <h1><bdi>${view.account().name()}</bdi></h1>
    <p class="note">${i18n.text("account.id", id)} · ${i18n.text("statement.signs")}</p>
    <table>
      <tr><th>${i18n.text("statement.opening")}</th><td>${i18n.money(view.openingMinor())}</td></tr>
      @for(var row : view.rows())
        <tr>
          <th>
            ${i18n.text(row.text())}
            <small>${i18n.text(row.when())}@if(!row.unit().isEmpty()) · ${i18n.text("statement." + row.unit(), i18n.digits(row.quantity()), i18n.price(new BigDecimal(row.price())))}@endif</small>
          </th>
          <td>${i18n.money(row.amountMinor())}</td>
        </tr>
      @endfor
      <tr class="sum"><th>${i18n.text(view.closingMinor() < 0 ? "statement.to-pay" : "statement.in-favour")}</th><td>${i18n.money(Math.abs(view.closingMinor()))}</td></tr>
    </table>
    @for(var remark : view.remarks())
      <p class="note">${i18n.text(remark)}</p>
    @endfor
    <div class="line screen">
      <button class="second" id="print">${i18n.text("form.print")}</button>
      <a href="/api/v1/accounts/${id}/statements/${view.month().toString()}?format=csv">${i18n.text("statement.csv")}</a>
      <a href="/money/accounts/${id}">${i18n.text("cpu.account")}</a>
    </div>
  </article>
`)
