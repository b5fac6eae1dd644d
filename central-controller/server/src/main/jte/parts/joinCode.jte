@import org.jonaki.server.console.ConsolePage
@param ConsolePage page
!{var i18n = page.i18n();}
<form id="code" class="code" hidden>
  <img alt="${i18n.text("install.qr")}" width="220" height="220">
  <p>${i18n.text("install.run")}</p>
  <code></code>
  <p><a download="jonaki-join.txt">${i18n.text("install.file")}</a></p>
  <p class="note">${i18n.text("install.once")}</p>
  @if(page.demo().isPresent())
    <button>${i18n.text("install.practice")}</button>
  @endif
</form>
