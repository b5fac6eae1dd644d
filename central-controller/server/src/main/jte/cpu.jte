@import org.jonaki.server.console.CpuView
@import org.jonaki.server.console.Page
@import org.jonaki.server.people.Right
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param CpuView view
!{var account = view.account();}
!{var box = view.box();}
!{var categories = view.categories();}
@template.layout(page = page, title = view.cpu().name(), body = @`
  <div class="line heading"><h1 class="grow"><bdi>${view.cpu().name()}</bdi></h1>@template.parts.mark(view.mark())</div>
  @if(!view.alarms().isEmpty())
    <ul id="alarms" class="stack">
      @for(var card : view.alarms())
        @template.parts.alarm(card, w)
      @endfor
    </ul>
  @endif
  <section id="readings" class="card">
    @template.parts.tiles(view.readings())
    @if(page.may(Right.CUSTOMERS))
      @template.parts.chart("/cpus/" + view.cpu().id() + "/chart", w.say("cpu.history"))
    @endif
  </section>
  @template.parts.orders(view.orders(), w)
  <div id="about" class="columns">
    <div class="stack">
      @if(!categories.isEmpty())
        <section class="card"><h2>${w.say("now.loads")}</h2>@template.parts.parts(categories, w)</section>
      @endif
      @if(!view.sources().isEmpty())
        <section class="card"><h2>${w.say("controls.sources")}</h2>@template.parts.parts(view.sources(), w)</section>
      @endif
    </div>
    <div class="stack">
      @if(account.isPresent())
        <section class="card">
          <h2>${w.say("cpu.account")}</h2>
          <ul class="rows links">
            <li>
              <a class="grow" href="/money/accounts/${account.get().account().id().text()}"><b><bdi>${account.get().account().name()}</bdi></b></a>
              @template.parts.marks(account.get().marks())
              <span class="amount">${account.get().balance()}</span>
            </li>
          </ul>
        </section>
      @endif
      <section class="card"><h2>${w.say("cpu.link")}</h2>@template.parts.facts(view.link())</section>
      @if(box.isPresent())
        <section class="card">
          <h2>${w.say("step.devices")}</h2>
          @template.parts.facts(box.get().devices())
          @if(box.get().devices().isEmpty())
            <p class="note">${w.say(box.get().runsByItsOwnFile() ? "box.own-file" : "box.no-devices")}</p>
          @endif
          @if(page.may(Right.INSTALL))
            <a href="/install/${box.get().id()}">${w.say("cpu.install")}</a>
          @endif
        </section>
      @endif
    </div>
  </div>
`)
