@import java.util.List
@import org.jonaki.server.console.CommandButton
@import org.jonaki.server.i18n.Localizer
@param List<CommandButton> buttons
@param Localizer i18n
@if(!buttons.isEmpty())
  <div class="buttons">
    @for(var button : buttons)
      !{var key = "button." + button.key();}
      <button class="${button.isRisky() ? "second risky" : "second"}" data-command="${button.key()}" data-call="${button.call()}" data-body="${button.json()}"
          data-ask="${button.confirms() ? i18n.text(key + ".ask", button.subject()) : null}"
          data-effect="${button.confirms() ? i18n.text(key + ".effect", button.subject()) : null}"
          data-done="${button.createsOrder() ? i18n.text("call.ordered") : null}"
          data-fields="${button.fields()}">${i18n.text(key, button.subject())}</button>
    @endfor
  </div>
@endif
