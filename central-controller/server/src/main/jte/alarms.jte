@import org.jonaki.server.console.AlarmCard
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PagedList
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param PagedList<AlarmCard> view
@template.layout(page = page, title = w.text("tab.alarms"), body = @`
  <h1>${w.text("tab.alarms")}</h1>
  @if(view.total() == 0)
    <p class="card empty">@template.parts.icon("good")${w.text("alarms.none")}</p>
  @else
    <ul id="alarms" class="stack">
      @for(var card : view.rows())
        @template.parts.alarm(card, w)
      @endfor
    </ul>
    @template.parts.pager(view, page)
  @endif
`)
