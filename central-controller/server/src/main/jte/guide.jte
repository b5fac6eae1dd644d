@import org.jonaki.server.console.InstallGuideView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param InstallGuideView view
!{var step = view.step();}
@template.layout(page = page, title = view.id(), body = @`
  <div id="guide" class="stack narrow">
    <div class="line heading"><h1 class="grow"><bdi>${view.approvedValue("customer").isEmpty() ? view.id() : view.approvedValue("customer")}</bdi></h1>@template.parts.mark(view.badge())</div>
    @if(view.member().mayConnect())
      @template.parts.steps(step, w)
    @endif
    @if(view.refusal().isPresent())
      <p class="notice bad">${w.text("box.refused")}: ${view.refusal().get()}</p>
    @endif
    @if(step == 4)
      <section id="done" class="verdict good">
        @template.parts.icon("good")
        <div><h2>${w.text("guide.done")}</h2><p><a href="/cpus/${view.id()}">${w.text("guide.its-page")}</a> · <a href="/install">${w.text("guide.another")}</a></p></div>
      </section>
    @endif
    @if(view.isApproved())
      @template.parts.trial(view, page)
    @endif
    @if(view.member().mayConnect())
      <section id="devices" class="card">
        <h2>${w.text("guide.devices")}</h2>
        @template.parts.facts(view.devices())
        @if(view.devices().isEmpty())
          <p class="note">${w.text(view.usesLocalConfig() ? "box.own-file" : "box.no-devices")}</p>
        @elseif(!view.isApproved())
          <p class="note">${w.text("guide.compare")}</p>
        @endif
      </section>
      @if(view.isApproved())
        <details id="reassign" class="card"><summary>${w.text("guide.assign")}</summary>@template.parts.assign(view, page)</details>
      @else
        <section id="assigning" class="card"><h2>${w.text("guide.assign")}</h2>@template.parts.assign(view, page)</section>
      @endif
    @endif
    @if(!view.removalButtons().isEmpty())
      <details id="removal" class="card">
        <summary>${w.text("guide.remove")}</summary>
        <div class="buttons">
          <button id="replace" class="second" value="${view.id()}" data-ask="${w.text("do.replace.ask", view.id())}" data-effect="${w.text("do.replace.effect")}">${w.text("do.replace")}</button>
          @template.parts.commands(view.removalButtons(), w)
        </div>
        @template.parts.invite(page)
      </details>
    @endif
  </div>
`)
