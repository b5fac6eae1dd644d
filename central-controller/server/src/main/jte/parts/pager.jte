@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PagedList
@param PagedList<?> sheet
@param ConsolePage page
!{var i18n = page.i18n();}
<div class="pager">
  @if(sheet.total() == 0)
    <span class="note">${i18n.text("list.none")}</span>
  @elseif(sheet.pages() > 1)
    <button class="second" data-page="${sheet.number() - 1}" disabled="${sheet.number() == 1}">${i18n.text("list.previous")}</button>
    <span class="note">${i18n.text("count.of", sheet.number(), sheet.pages())}</span>
    <button class="second" data-page="${sheet.number() + 1}" disabled="${sheet.number() == sheet.pages()}">${i18n.text("list.next")}</button>
  @endif
</div>
