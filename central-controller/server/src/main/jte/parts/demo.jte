@import org.jonaki.server.console.DemoPanel
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.auth.Permission
@param ConsolePage page
!{var w = page.i18n();}
!{var commands = new DemoPanel(page).buttons();}
@if(page.isDemo() && (!commands.isEmpty() || page.may(Permission.INSTALL)))
  <section id="demo" class="card demo">
    <h2>${w.text("demo.title")}</h2>
    <p class="note">${w.text("demo.note")}</p>
    <div class="buttons">
      @template.parts.commands(commands, w)
      @if(page.may(Permission.INSTALL))
        <button class="second" id="new-cpu">${w.text("demo.new-cpu")}</button>
      @endif
    </div>
  </section>
@endif
