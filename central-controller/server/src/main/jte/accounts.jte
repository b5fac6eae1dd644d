@import org.jonaki.server.console.AccountsView
@import org.jonaki.server.console.Page
@import org.jonaki.server.people.Right
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param AccountsView view
!{var sheet = view.sheet();}
@template.layout(page = page, title = w.say("tab.money"), everyMs = 5000, body = @`
  @template.parts.moneyTabs("accounts", w)
  <section class="card">@template.parts.tiles(view.totals())</section>
  <form id="search" class="search" role="search">
    <input name="q" type="search" value="${page.asked("q")}" maxlength="100" placeholder="${w.say("money.search")}" aria-label="${w.say("money.search")}">
    @template.parts.filters(AccountsView.FILTERS, "money", page)
  </form>
  <section id="found" class="card">
    <ul class="rows links">
      @for(var row : sheet.rows())
        <li id="account-${row.id().text()}">
          <a class="grow" href="/money/accounts/${row.id().text()}"><b><bdi>${row.name()}</bdi></b><small>${row.id().text()}</small></a>
          @template.parts.marks(row.marks())
          <span class="amount">${row.balance()}</span>
        </li>
      @endfor
    </ul>
    @template.parts.pager(sheet, page)
  </section>
  @if(page.may(Right.CORRECT))
    <details id="import" class="card">
      <summary>${w.say("money.import")}</summary>
      <form id="customers" data-call="PUT accounts">
        <label>${w.say("money.import.file")} <input type="file" accept=".csv,.txt,.tsv" required></label>
        <button>${w.say("money.import")}</button>
      </form>
    </details>
  @endif
`)
