@import org.jonaki.server.console.NetworkView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param NetworkView view
@template.layout(page = page, title = w.text("tab.network"), body = @`
  <h1>${w.text("tab.network")}</h1>
  <div id="diagram" class="diagram">
    <p class="busbar ${view.busSupply()}">
      <b>${w.text("network.bus")}</b>@template.parts.mark(view.bus())
      @if(view.cpus() > 0)
        <a href="/cpus?feeder=-">${w.text("count.cpus", view.cpus())}</a>
      @endif
    </p>
    <ul class="bus supplies ${view.busSupply()}">
      @for(var source : view.sources())
        @template.parts.source(source, view.busSupply(), w)
      @endfor
      @for(var link : view.links())
        @template.parts.branch(link, w)
      @endfor
    </ul>
    <ul class="bus feeders ${view.busSupply()}">
      @for(var feeder : view.feeders())
        @template.parts.branch(feeder, w)
      @endfor
    </ul>
  </div>
  <p class="notice warning">@template.parts.icon("warning")${w.text("network.safety")}</p>
  @template.parts.orders(view.orders(), w)
  @template.parts.demo(page)
`)
