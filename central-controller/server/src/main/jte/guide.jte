@import org.jonaki.server.console.Box
@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param Box view
!{var step = view.step();}
@template.layout(page = page, title = view.id(), body = @`
  <div id="guide" class="stack narrow">
    <div class="line heading"><h1 class="grow"><bdi>${view.given("customer").isEmpty() ? view.id() : view.given("customer")}</bdi></h1>@template.parts.mark(view.mark())</div>
    @if(view.member().mayConnect())
      @template.parts.steps(step, w)
    @endif
    @if(view.refusal().isPresent())
      <p class="notice bad">${w.say("box.refused")}: ${view.refusal().get()}</p>
    @endif
    @if(step == 4)
      <section id="done" class="verdict good">
        @template.parts.icon("good")
        <div><h2>${w.say("guide.done")}</h2><p><a href="/cpus/${view.id()}">${w.say("guide.its-page")}</a> · <a href="/install">${w.say("guide.another")}</a></p></div>
      </section>
    @endif
    @if(view.isApproved())
      @template.parts.trial(view, page)
    @endif
    @if(view.member().mayConnect())
      <section id="devices" class="card">
        <h2>${w.say("guide.devices")}</h2>
        @template.parts.facts(view.devices())
        @if(view.devices().isEmpty())
          <p class="note">${w.say(view.runsByItsOwnFile() ? "box.own-file" : "box.no-devices")}</p>
        @elseif(!view.isApproved())
          <p class="note">${w.say("guide.compare")}</p>
        @endif
      </section>
      @if(view.isApproved())
        <details id="reassign" class="card"><summary>${w.say("guide.assign")}</summary>@template.parts.assign(view, page)</details>
      @else
        <section id="assigning" class="card"><h2>${w.say("guide.assign")}</h2>@template.parts.assign(view, page)</section>
      @endif
    @endif
    @if(!view.removals().isEmpty())
      <details id="removal" class="card">
        <summary>${w.say("guide.remove")}</summary>
        <div class="buttons">
          <button id="replace" class="second" value="${view.id()}" data-ask="${w.say("do.replace.ask", view.id())}" data-effect="${w.say("do.replace.effect")}">${w.say("do.replace")}</button>
          @template.parts.commands(view.removals(), w)
        </div>
        @template.parts.invite(page)
      </details>
    @endif
  </div>
`)
