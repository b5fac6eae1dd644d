@import org.jonaki.server.console.AlarmCard
@import org.jonaki.server.console.Page
@import org.jonaki.server.console.Sheet
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param Sheet<AlarmCard> view
@template.layout(page = page, title = w.say("tab.alarms"), body = @`
  <h1>${w.say("tab.alarms")}</h1>
  @if(view.found() == 0)
    <p class="card empty">@template.parts.icon("good")${w.say("alarms.none")}</p>
  @else
    <ul id="alarms" class="stack">
      @for(var card : view.rows())
        @template.parts.alarm(card, w)
      @endfor
    </ul>
    @template.parts.pager(view, page)
  @endif
`)
