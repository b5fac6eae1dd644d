@import org.jonaki.server.console.NetworkView
@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param NetworkView view
@template.layout(page = page, title = w.say("tab.network"), body = @`
  <h1>${w.say("tab.network")}</h1>
  <div id="diagram" class="diagram">
    <p class="busbar ${view.busSupply()}">
      <b>${w.say("network.bus")}</b>@template.parts.mark(view.bus())
      @if(view.cpus() > 0)
        <a href="/cpus?feeder=-">${w.say("count.cpus", view.cpus())}</a>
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
  <p class="notice warning">@template.parts.icon("warning")${w.say("network.safety")}</p>
  @template.parts.orders(view.orders(), w)
  @template.parts.demo(page)
`)
