@import org.jonaki.server.console.CpusView
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param CpusView view
!{var list = view.list();}
@template.layout(page = page, title = i18n.text("tab.cpus"), everyMs = 2000, body = @`
  <div class="line heading">
    <h1 class="grow">${i18n.text("tab.cpus")}</h1>
    <span class="note">${i18n.text("cpus.online", page.snapshot().cpusOnline(), page.snapshot().cpus().size())}</span>
  </div>
  <form id="search" class="search" role="search">
    <input name="q" type="search" value="${page.parameter("q")}" maxlength="100" placeholder="${i18n.text("cpus.search")}" aria-label="${i18n.text("cpus.search")}">
    @template.parts.filters(CpusView.FILTERS, "cpus", page)
    @if(!page.site().feeders().isEmpty())
      <select name="feeder" aria-label="${i18n.text("cpu.feeder")}">
        <option value="">${i18n.text("cpus.any-feeder")}</option>
        @for(var feeder : page.site().feeders())
          <option value="${feeder.id().text()}" selected="${page.parameter("feeder").equals(feeder.id().text())}">${i18n.title(feeder.id())}</option>
        @endfor
        <option value="-" selected="${page.parameter("feeder").equals("-")}">${i18n.text("network.bus")}</option>
      </select>
    @endif
  </form>
  <section id="found" class="card">
    <ul class="rows links">
      @for(var row : list.rows())
        <li id="cpu-${row.id().text()}">
          <a class="grow" href="/cpus/${row.id().text()}"><b><bdi>${row.name()}</bdi></b><small>${row.details()}</small></a>
          <span class="amount">${row.load()}</span>
          @template.parts.badge(row.badge())
        </li>
      @endfor
    </ul>
    @template.parts.pager(list, page)
  </section>
`)
