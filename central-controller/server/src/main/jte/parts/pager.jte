@import org.jonaki.server.console.Page
@import org.jonaki.server.console.Sheet
@param Sheet<?> sheet
@param Page page
!{var w = page.words();}
<div class="pager">
  @if(sheet.found() == 0)
    <span class="note">${w.say("list.none")}</span>
  @elseif(sheet.pages() > 1)
    <button class="second" data-page="${sheet.number() - 1}" disabled="${sheet.number() == 1}">${w.say("list.previous")}</button>
    <span class="note">${w.say("count.of", sheet.number(), sheet.pages())}</span>
    <button class="second" data-page="${sheet.number() + 1}" disabled="${sheet.number() == sheet.pages()}">${w.say("list.next")}</button>
  @endif
</div>
