@import java.math.BigDecimal
@import org.jonaki.billing.AccountStatement
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param AccountStatement view
!{var id = view.account().id().text();}
@template.layout(page = page, title = view.account().name() + ", " + w.format("month", view.month()), everyMs = 30000, body = @`
  <article class="card narrow paper">
    <p class="note"><bdi>${page.site().name()}</bdi> · ${w.text("statement.title", w.format("month", view.month()))}</p>
    <h1><bdi>${view.account().name()}</bdi></h1>
    <p class="note">${w.text("account.id", id)} · ${w.text("statement.signs")}</p>
    <table>
      <tr><th>${w.text("statement.opening")}</th><td>${w.money(view.openingMinor())}</td></tr>
      @for(var row : view.rows())
        <tr>
          <th>
            ${w.text(row.text())}
            <small>${w.text(row.when())}@if(!row.unit().isEmpty()) · ${w.text("statement." + row.unit(), w.digits(row.quantity()), w.price(new BigDecimal(row.price())))}@endif</small>
          </th>
          <td>${w.money(row.amountMinor())}</td>
        </tr>
      @endfor
      <tr class="sum"><th>${w.text(view.closingMinor() < 0 ? "statement.to-pay" : "statement.in-favour")}</th><td>${w.money(Math.abs(view.closingMinor()))}</td></tr>
    </table>
    @for(var remark : view.remarks())
      <p class="note">${w.text(remark)}</p>
    @endfor
    <div class="line screen">
      <button class="second" id="print">${w.text("form.print")}</button>
      <a href="/api/v1/accounts/${id}/statements/${view.month().toString()}?format=csv">${w.text("statement.csv")}</a>
      <a href="/money/accounts/${id}">${w.text("cpu.account")}</a>
    </div>
  </article>
`)
