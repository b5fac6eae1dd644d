@import org.jonaki.server.console.ControlsView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.auth.Permission
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param ControlsView view
@template.layout(page = page, title = w.text("tab.controls"), body = @`
  <div class="line heading">
    <h1 class="grow">${w.text("tab.controls")}</h1>
    <div class="emergency">@template.parts.commands(view.emergencyStop(), w)</div>
  </div>
  @if(!page.may(Permission.OPERATE))
    <p class="notice quiet">${w.text("controls.only-look")}</p>
  @endif
  @template.parts.orders(view.orders(), w)
  <div id="controls" class="columns">
    <div class="stack">
      <section class="card">
        <h2>${w.text("controls.sources")}</h2>
        @template.parts.parts(view.gensets(), w)
        @template.parts.parts(view.villageSources(), w)
        @if(view.rooftops() > 0)
          <p class="note">${w.text("controls.rooftops", view.rooftops())}</p>
        @endif
      </section>
      @if(!view.links().isEmpty())
        <section class="card">
          <h2>${w.text("controls.links")}</h2>
          <ul class="rows">
            @for(var link : view.links())
              <li>
                <span class="emblem grid">@template.parts.icon("grid")</span>
                <div class="grow"><b>${w.title(link.id())}</b><small>${link.note()}</small></div>
                @template.parts.marks(link.badges())
                @template.parts.commands(link.buttons(), w)
              </li>
            @endfor
          </ul>
        </section>
      @endif
      <section id="restart" class="card">
        <h2>${w.text("do.black-start")}</h2>
        <p class="note">${w.text("controls.restart")}</p>
        @template.parts.facts(view.blackStartSteps())
        @template.parts.commands(view.blackStart(), w)
      </section>
    </div>
    <section id="shedding" class="card">
      <h2>${w.text("controls.shedding")}</h2>
      <p class="note">${w.text("controls.shedding.note")}</p>
      @template.parts.parts(view.categories(), w)
    </section>
  </div>
`)
