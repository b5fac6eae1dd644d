@import org.jonaki.server.console.CpusView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param CpusView view
!{var sheet = view.list();}
@template.layout(page = page, title = w.text("tab.cpus"), everyMs = 2000, body = @`
  <div class="line heading">
    <h1 class="grow">${w.text("tab.cpus")}</h1>
    <span class="note">${w.text("cpus.online", page.status().cpusOnline(), page.status().cpus().size())}</span>
  </div>
  <form id="search" class="search" role="search">
    <input name="q" type="search" value="${page.parameter("q")}" maxlength="100" placeholder="${w.text("cpus.search")}" aria-label="${w.text("cpus.search")}">
    @template.parts.filters(CpusView.FILTERS, "cpus", page)
    @if(!page.site().feeders().isEmpty())
      <select name="feeder" aria-label="${w.text("cpu.feeder")}">
        <option value="">${w.text("cpus.any-feeder")}</option>
        @for(var feeder : page.site().feeders())
          <option value="${feeder.id().text()}" selected="${page.parameter("feeder").equals(feeder.id().text())}">${w.title(feeder.id())}</option>
        @endfor
        <option value="-" selected="${page.parameter("feeder").equals("-")}">${w.text("network.bus")}</option>
      </select>
    @endif
  </form>
  <section id="found" class="card">
    <ul class="rows links">
      @for(var row : sheet.rows())
        <li id="cpu-${row.id().text()}">
          <a class="grow" href="/cpus/${row.id().text()}"><b><bdi>${row.name()}</bdi></b><small>${row.details()}</small></a>
          <span class="amount">${row.load()}</span>
          @template.parts.mark(row.badge())
        </li>
      @endfor
    </ul>
    @template.parts.pager(sheet, page)
  </section>
`)
