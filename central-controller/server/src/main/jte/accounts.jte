@import org.jonaki.server.console.AccountsView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.auth.Permission
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param AccountsView view
!{var list = view.list();}
@template.layout(page = page, title = i18n.text("tab.money"), everyMs = 5000, body = @`
  @template.parts.moneyTabs("accounts", i18n)
  <section class="card">@template.parts.tiles(view.totals())</section>
  <form id="search" class="search" role="search">
    <input name="q" type="search" value="${page.parameter("q")}" maxlength="100" placeholder="${i18n.text("money.search")}" aria-label="${i18n.text("money.search")}">
    @template.parts.filters(AccountsView.FILTERS, "money", page)
  </form>
  <section id="found" class="card">
    <ul class="rows links">
      @for(var row : list.rows())
        <li id="account-${row.id().text()}">
          <a class="grow" href="/money/accounts/${row.id().text()}"><b><bdi>${row.name()}</bdi></b><small>${row.id().text()}</small></a>
          @template.parts.badges(AccountsView.badges(row, i18n))
          <span class="amount">${AccountsView.balance(row, i18n)}</span>
        </li>
      @endfor
    </ul>
    @template.parts.pager(list, page)
  </section>
  @if(page.may(Permission.CORRECT_LEDGER))
    <details id="import" class="card">
      <summary>${i18n.text("money.import")}</summary>
      <form id="customers" data-call="PUT accounts">
        <label>${i18n.text("money.import.file")} <input type="file" accept=".csv,.txt,.tsv" required></label>
        <button>${i18n.text("money.import")}</button>
      </form>
    </details>
  @endif
`)
