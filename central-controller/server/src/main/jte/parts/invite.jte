@import org.jonaki.server.console.Page
@param Page page
!{var w = page.words();}
<form id="code" class="code" hidden>
  <img alt="${w.say("install.qr")}" width="220" height="220">
  <p>${w.say("install.run")}</p>
  <code></code>
  <p><a download="jonaki-join.txt">${w.say("install.file")}</a></p>
  <p class="note">${w.say("install.once")}</p>
  @if(page.isDemo())
    <button>${w.say("install.practice")}</button>
  @endif
</form>
