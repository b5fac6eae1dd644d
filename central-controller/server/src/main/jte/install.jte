@import org.jonaki.server.console.InstallView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param InstallView view
@template.layout(page = page, title = w.text("tab.install"), body = @`
  <div id="guide" class="stack narrow">
    <h1>${w.text("tab.install")}</h1>
    @template.parts.steps(0, w)
    @if(!view.unfinished().isEmpty())
      <section id="waiting" class="card">
        <h2>${w.text("install.waiting")}</h2>
        <ul class="rows links">
          @for(var box : view.unfinished())
            <li><a class="grow" href="/install/${box.id()}"><b>${box.id()}</b><small>${w.text("install.go-on")}</small></a>@template.parts.mark(box.badge())</li>
          @endfor
        </ul>
      </section>
    @endif
    <section id="joining" class="card">
      <p>${w.text("install.intro")}</p>
      @if(!view.awaited().isEmpty())
        <p class="notice quiet">${w.text("install.awaited", w.list(view.awaited()))}</p>
      @endif
      <form id="invite">
        <details>
          <summary>${w.text("install.options")}</summary>
          <label>${w.text("install.id")} <input name="cpu" autocapitalize="none"></label>
          <label>${w.text("install.scan")} <input name="scan" autocapitalize="none" placeholder="usb tcp://192.168.1.21:502"></label>
        </details>
        <button>${w.text("install.make")}</button>
      </form>
      @template.parts.invite(page)
    </section>
  </div>
`)
