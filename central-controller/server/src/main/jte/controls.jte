@import org.jonaki.server.console.ControlsView
@import org.jonaki.server.console.Page
@import org.jonaki.server.people.Right
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param ControlsView view
@template.layout(page = page, title = w.say("tab.controls"), body = @`
  <div class="line heading">
    <h1 class="grow">${w.say("tab.controls")}</h1>
    <div class="emergency">@template.parts.commands(view.emergencyStop(), w)</div>
  </div>
  @if(!page.may(Right.OPERATE))
    <p class="notice quiet">${w.say("controls.only-look")}</p>
  @endif
  @template.parts.orders(view.orders(), w)
  <div id="controls" class="columns">
    <div class="stack">
      <section class="card">
        <h2>${w.say("controls.sources")}</h2>
        @template.parts.parts(view.gensets(), w)
        @template.parts.parts(view.plant(), w)
        @if(view.rooftops() > 0)
          <p class="note">${w.say("controls.rooftops", view.rooftops())}</p>
        @endif
      </section>
      @if(!view.links().isEmpty())
        <section class="card">
          <h2>${w.say("controls.links")}</h2>
          <ul class="rows">
            @for(var link : view.links())
              <li>
                <span class="emblem grid">@template.parts.icon("grid")</span>
                <div class="grow"><b>${w.title(link.id())}</b><small>${link.note()}</small></div>
                @template.parts.marks(link.marks())
                @template.parts.commands(link.commands(), w)
              </li>
            @endfor
          </ul>
        </section>
      @endif
      <section id="restart" class="card">
        <h2>${w.say("do.black-start")}</h2>
        <p class="note">${w.say("controls.restart")}</p>
        @template.parts.facts(view.restart())
        @template.parts.commands(view.blackStart(), w)
      </section>
    </div>
    <section id="shedding" class="card">
      <h2>${w.say("controls.shedding")}</h2>
      <p class="note">${w.say("controls.shedding.note")}</p>
      @template.parts.parts(view.categories(), w)
    </section>
  </div>
`)
