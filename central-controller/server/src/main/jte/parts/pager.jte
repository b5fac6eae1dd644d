@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PagedList
@param PagedList<?> list
@param ConsolePage page
!{var i18n = page.i18n();}
<div class="pager">
  @if(list.total() == 0)
    <span class="note">${i18n.text("list.none")}</span>
  @elseif(list.pages() > 1)
    <button class="second" data-page="${list.number() - 1}" disabled="${list.number() == 1}">${i18n.text("list.previous")}</button>
    <span class="note">${i18n.text("count.of", list.number(), list.pages())}</span>
    <button class="second" data-page="${list.number() + 1}" disabled="${list.number() == list.pages()}">${i18n.text("list.next")}</button>
  @endif
</div>
