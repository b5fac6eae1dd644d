@import org.jonaki.server.console.InstallView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param InstallView view
@template.layout(page = page, title = i18n.text("tab.install"), body = @`
  <div id="guide" class="stack narrow">
    <h1>${i18n.text("tab.install")}</h1>
    @template.parts.steps(0, i18n)
    @if(!view.unfinished().isEmpty())
      <section id="waiting" class="card">
        <h2>${i18n.text("install.waiting")}</h2>
        <ul class="rows links">
          @for(var guide : view.unfinished())
            <li><a class="grow" href="/install/${guide.id()}"><b>${guide.id()}</b><small>${i18n.text("install.go-on")}</small></a>@template.parts.badge(guide.badge())</li>
          @endfor
        </ul>
      </section>
    @endif
    <section id="joining" class="card">
      <p>${i18n.text("install.intro")}</p>
      @if(!view.awaited().isEmpty())
        <p class="notice quiet">${i18n.text("install.awaited", i18n.list(view.awaited()))}</p>
      @endif
      <form id="invite">
        <details>
          <summary>${i18n.text("install.options")}</summary>
          <label>${i18n.text("install.id")} <input name="cpu" autocapitalize="none"></label>
          <label>${i18n.text("install.scan")} <input name="scan" autocapitalize="none" placeholder="usb tcp://192.168.1.21:502"></label>
        </details>
        <button>${i18n.text("install.make")}</button>
      </form>
      @template.parts.joinCode(page)
    </section>
  </div>
`)
