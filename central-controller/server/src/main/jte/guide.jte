@import org.jonaki.server.console.InstallGuideView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param InstallGuideView view
!{var step = view.step();}
@template.layout(page = page, title = view.id(), body = @`
  <div id="guide" class="stack narrow">
    <div class="line heading"><h1 class="grow"><bdi>${view.approvedValue("customer").isEmpty() ? view.id() : view.approvedValue("customer")}</bdi></h1>@template.parts.badge(view.badge())</div>
    @if(view.cpu().mayConnect())
      @template.parts.steps(step, i18n)
    @endif
    @if(view.refusal().isPresent())
      <p class="notice bad">${i18n.text("enrolled.refused")}: ${view.refusal().get()}</p>
    @endif
    @if(step == 4)
      <section id="done" class="verdict good">
        @template.parts.icon("good")
        <div><h2>${i18n.text("guide.done")}</h2><p><a href="/cpus/${view.id()}">${i18n.text("guide.its-page")}</a> · <a href="/install">${i18n.text("guide.another")}</a></p></div>
      </section>
    @endif
    @if(view.isApproved())
      @template.parts.commissioning(view, page)
    @endif
    @if(view.cpu().mayConnect())
      <section id="devices" class="card">
        <h2>${i18n.text("guide.devices")}</h2>
        @template.parts.values(view.devices())
        @if(view.devices().isEmpty())
          <p class="note">${i18n.text(view.usesLocalConfig() ? "enrolled.own-file" : "enrolled.no-devices")}</p>
        @elseif(!view.isApproved())
          <p class="note">${i18n.text("guide.compare")}</p>
        @endif
      </section>
      @if(view.isApproved())
        <details id="reassign" class="card"><summary>${i18n.text("guide.assign")}</summary>@template.parts.assign(view, page)</details>
      @else
        <section id="assigning" class="card"><h2>${i18n.text("guide.assign")}</h2>@template.parts.assign(view, page)</section>
      @endif
    @endif
    @if(!view.removalButtons().isEmpty())
      <details id="removal" class="card">
        <summary>${i18n.text("guide.remove")}</summary>
        <div class="buttons">
          <button id="replace" class="second" value="${view.id()}" data-ask="${i18n.text("button.replace.ask", view.id())}" data-effect="${i18n.text("button.replace.effect")}">${i18n.text("button.replace")}</button>
          @template.parts.buttons(view.removalButtons(), i18n)
        </div>
        @template.parts.joinCode(page)
      </details>
    @endif
  </div>
`)
