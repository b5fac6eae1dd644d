@import org.jonaki.server.console.AlarmCard
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PagedList
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param PagedList<AlarmCard> view
@template.layout(page = page, title = i18n.text("tab.alarms"), body = @`
  <h1>${i18n.text("tab.alarms")}</h1>
  @if(view.total() == 0)
    <p class="card empty">@template.parts.icon("good")${i18n.text("alarms.none")}</p>
  @else
    <ul id="alarms" class="stack">
      @for(var card : view.rows())
        @template.parts.alarm(card, i18n)
      @endfor
    </ul>
    @template.parts.pager(view, page)
  @endif
`)
