@import org.jonaki.server.auth.Permission
@import org.jonaki.server.console.AccountsView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.CpuView
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param CpuView view
!{var account = view.account();}
!{var guide = view.enrolment();}
!{var categories = view.categories();}
@template.layout(page = page, title = view.cpu().name(), body = @`
  <div class="line heading"><h1 class="grow"><bdi>${view.cpu().name()}</bdi></h1>@template.parts.badge(view.badge())</div>
  @if(!view.alarms().isEmpty())
    <ul id="alarms" class="stack">
      @for(var card : view.alarms())
        @template.parts.alarm(card, i18n)
      @endfor
    </ul>
  @endif
  <section id="readings" class="card">
    @template.parts.tiles(view.readings())
    @if(page.may(Permission.VIEW_CUSTOMERS))
      @template.parts.chart("/cpus/" + view.cpu().id() + "/chart", i18n.text("cpu.history"))
    @endif
  </section>
  @template.parts.orders(view.orders(), i18n)
  <div id="about" class="columns">
    <div class="stack">
      @if(!categories.isEmpty())
        <section class="card"><h2>${i18n.text("now.loads")}</h2>@template.parts.equipment(categories, i18n)</section>
      @endif
      @if(!view.sources().isEmpty())
        <section class="card"><h2>${i18n.text("controls.sources")}</h2>@template.parts.equipment(view.sources(), i18n)</section>
      @endif
    </div>
    <div class="stack">
      @if(account.isPresent())
        <section class="card">
          <h2>${i18n.text("cpu.account")}</h2>
          <ul class="rows links">
            <li>
              <a class="grow" href="/money/accounts/${account.get().id().text()}"><b><bdi>${account.get().name()}</bdi></b></a>
              @template.parts.badges(AccountsView.badges(account.get(), i18n))
              <span class="amount">${AccountsView.balance(account.get(), i18n)}</span>
            </li>
          </ul>
        </section>
      @endif
      <section class="card"><h2>${i18n.text("cpu.link")}</h2>@template.parts.values(view.link())</section>
      @if(guide.isPresent())
        <section class="card">
          <h2>${i18n.text("step.devices")}</h2>
          @template.parts.values(guide.get().devices())
          @if(guide.get().devices().isEmpty())
            <p class="note">${i18n.text(guide.get().usesLocalConfig() ? "enrolled.own-file" : "enrolled.no-devices")}</p>
          @endif
          @if(page.may(Permission.INSTALL))
            <a href="/install/${guide.get().id()}">${i18n.text("cpu.install")}</a>
          @endif
        </section>
      @endif
    </div>
  </div>
`)
