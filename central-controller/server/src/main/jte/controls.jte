@import org.jonaki.server.console.ControlsView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.auth.Permission
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param ControlsView view
@template.layout(page = page, title = i18n.text("tab.controls"), body = @`
  <div class="line heading">
    <h1 class="grow">${i18n.text("tab.controls")}</h1>
    <div class="emergency">@template.parts.buttons(view.emergencyStop(), i18n)</div>
  </div>
  @if(!page.may(Permission.OPERATE))
    <p class="notice quiet">${i18n.text("controls.only-look")}</p>
  @endif
  @template.parts.orders(page.orders(), i18n)
  <div id="controls" class="columns">
    <div class="stack">
      <section class="card">
        <h2>${i18n.text("controls.sources")}</h2>
        @template.parts.equipment(view.gensets(), i18n)
        @template.parts.equipment(view.villageSources(), i18n)
        @if(view.rooftops() > 0)
          <p class="note">${i18n.text("controls.rooftops", view.rooftops())}</p>
        @endif
      </section>
      @if(!view.links().isEmpty())
        <section class="card">
          <h2>${i18n.text("controls.links")}</h2>
          <ul class="rows">
            @for(var link : view.links())
              <li>
                <span class="emblem grid">@template.parts.icon("grid")</span>
                <div class="grow"><b>${i18n.title(link.id())}</b><small>${link.note()}</small></div>
                @template.parts.badges(link.badges())
                @template.parts.buttons(link.buttons(), i18n)
              </li>
            @endfor
          </ul>
        </section>
      @endif
      <section id="restart" class="card">
        <h2>${i18n.text("button.black-start")}</h2>
        <p class="note">${i18n.text("controls.restart")}</p>
        @template.parts.values(view.blackStartSteps())
        @template.parts.buttons(view.blackStart(), i18n)
      </section>
    </div>
    <section id="shedding" class="card">
      <h2>${i18n.text("controls.shedding")}</h2>
      <p class="note">${i18n.text("controls.shedding.note")}</p>
      @template.parts.equipment(view.categories(), i18n)
    </section>
  </div>
`)
