@import org.jonaki.server.console.NetworkView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param NetworkView view
@template.layout(page = page, title = i18n.text("tab.network"), body = @`
  <h1>${i18n.text("tab.network")}</h1>
  <div id="diagram" class="diagram">
    <p class="busbar ${view.busSupply()}">
      <b>${i18n.text("network.bus")}</b>@template.parts.badge(view.bus())
      @if(view.cpus() > 0)
        <a href="/cpus?feeder=-">${i18n.text("count.cpus", view.cpus())}</a>
      @endif
    </p>
    <ul class="bus supplies ${view.busSupply()}">
      @for(var source : view.sources())
        @template.parts.source(source, view.busSupply(), i18n)
      @endfor
      @for(var link : view.links())
        @template.parts.branch(link, i18n)
      @endfor
    </ul>
    <ul class="bus feeders ${view.busSupply()}">
      @for(var feeder : view.feeders())
        @template.parts.branch(feeder, i18n)
      @endfor
    </ul>
  </div>
  <p class="notice warning">@template.parts.icon("warning")${i18n.text("network.safety")}</p>
  @template.parts.orders(view.orders(), i18n)
  @template.parts.demo(page)
`)
