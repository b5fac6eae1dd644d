@import org.jonaki.server.console.ConsolePage
@param ConsolePage page
!{var w = page.i18n();}
<form id="code" class="code" hidden>
  <img alt="${w.text("install.qr")}" width="220" height="220">
  <p>${w.text("install.run")}</p>
  <code></code>
  <p><a download="jonaki-join.txt">${w.text("install.file")}</a></p>
  <p class="note">${w.text("install.once")}</p>
  @if(page.isDemo())
    <button>${w.text("install.practice")}</button>
  @endif
</form>
