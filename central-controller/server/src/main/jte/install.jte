@import org.jonaki.server.console.InstallView
@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param InstallView view
@template.layout(page = page, title = w.say("tab.install"), body = @`
  <div id="guide" class="stack narrow">
    <h1>${w.say("tab.install")}</h1>
    @template.parts.steps(0, w)
    @if(!view.unfinished().isEmpty())
      <section id="waiting" class="card">
        <h2>${w.say("install.waiting")}</h2>
        <ul class="rows links">
          @for(var box : view.unfinished())
            <li><a class="grow" href="/install/${box.id()}"><b>${box.id()}</b><small>${w.say("install.go-on")}</small></a>@template.parts.mark(box.mark())</li>
          @endfor
        </ul>
      </section>
    @endif
    <section id="joining" class="card">
      <p>${w.say("install.intro")}</p>
      @if(!view.awaited().isEmpty())
        <p class="notice quiet">${w.say("install.awaited", w.list(view.awaited()))}</p>
      @endif
      <form id="invite">
        <details>
          <summary>${w.say("install.options")}</summary>
          <label>${w.say("install.id")} <input name="cpu" autocapitalize="none"></label>
          <label>${w.say("install.scan")} <input name="scan" autocapitalize="none" placeholder="usb tcp://192.168.1.21:502"></label>
        </details>
        <button>${w.say("install.make")}</button>
      </form>
      @template.parts.invite(page)
    </section>
  </div>
`)
