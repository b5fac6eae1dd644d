@import org.jonaki.server.console.DemoPanel
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.auth.Permission
@param ConsolePage page
!{var i18n = page.i18n();}
!{var buttons = new DemoPanel(page).buttons();}
@if(page.demo().isPresent() && (!buttons.isEmpty() || page.may(Permission.INSTALL)))
  <section id="demo" class="card demo">
    <h2>${i18n.text("demo.title")}</h2>
    <p class="note">${i18n.text("demo.note")}</p>
    <div class="buttons">
      @template.parts.buttons(buttons, i18n)
      @if(page.may(Permission.INSTALL))
        <button class="second" id="new-cpu">${i18n.text("demo.new-cpu")}</button>
      @endif
    </div>
  </section>
@endif
