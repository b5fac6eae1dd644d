@import org.jonaki.server.console.CpusView
@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param CpusView view
!{var sheet = view.sheet();}
@template.layout(page = page, title = w.say("tab.cpus"), everyMs = 2000, body = @`
  <div class="line heading">
    <h1 class="grow">${w.say("tab.cpus")}</h1>
    <span class="note">${w.say("cpus.online", page.status().cpusOnline(), page.status().cpus().size())}</span>
  </div>
  <form id="search" class="search" role="search">
    <input name="q" type="search" value="${page.asked("q")}" maxlength="100" placeholder="${w.say("cpus.search")}" aria-label="${w.say("cpus.search")}">
    @template.parts.filters(CpusView.FILTERS, "cpus", page)
    @if(!page.site().feeders().isEmpty())
      <select name="feeder" aria-label="${w.say("cpu.feeder")}">
        <option value="">${w.say("cpus.any-feeder")}</option>
        @for(var feeder : page.site().feeders())
          <option value="${feeder.id().text()}" selected="${page.asked("feeder").equals(feeder.id().text())}">${w.title(feeder.id())}</option>
        @endfor
        <option value="-" selected="${page.asked("feeder").equals("-")}">${w.say("network.bus")}</option>
      </select>
    @endif
  </form>
  <section id="found" class="card">
    <ul class="rows links">
      @for(var row : sheet.rows())
        <li id="cpu-${row.id().text()}">
          <a class="grow" href="/cpus/${row.id().text()}"><b><bdi>${row.name()}</bdi></b><small>${row.about()}</small></a>
          <span class="amount">${row.load()}</span>
          @template.parts.mark(row.mark())
        </li>
      @endfor
    </ul>
    @template.parts.pager(sheet, page)
  </section>
`)
