@import org.jonaki.server.auth.Permission
@import org.jonaki.server.console.AccountView
@import org.jonaki.server.console.AccountsView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param AccountView view
!{var account = view.account();}
!{var entries = view.entries();}
@template.layout(page = page, title = account.name(), everyMs = 3000, body = @`
  <h1><bdi>${account.name()}</bdi></h1>
  <div id="account" class="columns">
    <div class="stack">
      <section id="balance" class="card">
        <div class="line"><p class="figure grow">${AccountsView.balance(account, i18n)}</p>@template.parts.badges(AccountsView.badges(account, i18n))</div>
        <p class="note">
          ${i18n.text("account.id", account.id().text())}
          @if(!view.tariff().isEmpty()) · ${i18n.text("account.tariff", view.tariff())}@endif
          @if(view.isOpen()) · <a href="/cpus/${account.meter()}">${i18n.text("account.cpu")}</a>@endif
        </p>
        @if(page.may(Permission.HANDLE_CASH))
          @template.parts.cash("payment", view, i18n)
        @endif
      </section>
      @if(page.may(Permission.HANDLE_CASH))
        <section id="changes" class="card">
          <details><summary>${i18n.text("cash.payout")}</summary>@template.parts.cash("payout", view, i18n)</details>
          @if(page.may(Permission.CORRECT_LEDGER))
            <details><summary>${i18n.text("cash.correction")}</summary>@template.parts.cash("correction", view, i18n)</details>
          @endif
          <details>
            <summary>${i18n.text("account.change")}</summary>
            <form id="change" data-call="PUT accounts/${account.id().text()}" data-then="/money/accounts/${account.id().text()}">
              <label>${i18n.text("people.name")} <input name="name" value="${account.name()}" maxlength="200" required></label>
              @if(view.isOpen() && !view.tariffs().isEmpty())
                <label>${i18n.text("account.new-tariff")}
                  <select name="tariff">
                    <option value="">${i18n.text("account.same-tariff")}</option>
                    @for(var tariff : view.tariffs())
                      <option>${tariff}</option>
                    @endfor
                  </select>
                </label>
              @endif
              <button>${i18n.text("form.save")}</button>
            </form>
          </details>
          @if(view.isOpen())
            <details>
              <summary>${i18n.text("account.tenant")}</summary>
              <form id="tenant" data-call="POST accounts" data-then="/money" data-ask="${i18n.text("account.tenant.ask")}" data-effect="${i18n.text("account.tenant.effect")}">
                <input type="hidden" name="cpu" value="${account.meter()}">
                <label>${i18n.text("people.name")} <input name="name" maxlength="200" required></label>
                <label>${i18n.text("account.new-id")} <input name="id" pattern="[A-Za-z0-9][\w\-]*" maxlength="40" autocapitalize="none" required></label>
                <button>${i18n.text("account.tenant")}</button>
              </form>
            </details>
          @endif
        </section>
      @endif
    </div>
    <div class="stack">
      <section id="entries" class="card">
        <h2>${i18n.text("account.entries")}</h2>
        <ul class="rows">
          @for(var row : entries)
            <li id="entry-${row.id()}"><div class="grow"><b>${row.title()}</b><small>${row.details()}</small></div><span class="amount">${row.amount()}</span>@template.parts.buttons(row.buttons(), i18n)</li>
          @endfor
        </ul>
        @if(entries.isEmpty())
          <p class="note">${i18n.text("account.no-entries")}</p>
        @endif
      </section>
      <section class="card">
        <h2>${i18n.text("account.statements")}</h2>
        <ul class="rows links">
          @for(var month : view.months())
            <li><a class="grow" href="/money/accounts/${account.id().text()}/${month.toString()}"><b>${i18n.format("month", month)}</b></a></li>
          @endfor
        </ul>
      </section>
    </div>
  </div>
`)
