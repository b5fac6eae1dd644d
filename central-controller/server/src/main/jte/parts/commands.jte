@import java.util.List
@import org.jonaki.server.console.CommandButton
@import org.jonaki.server.i18n.Localizer
@param List<CommandButton> commands
@param Localizer i18n
@if(!commands.isEmpty())
  <div class="buttons">
    @for(var command : commands)
      !{var key = "do." + command.key();}
      <button class="${command.isRisky() ? "second risky" : "second"}" data-command="${command.key()}" data-call="${command.call()}" data-body="${command.json()}"
          data-ask="${command.confirms() ? i18n.text(key + ".ask", command.subject()) : null}"
          data-effect="${command.confirms() ? i18n.text(key + ".effect", command.subject()) : null}"
          data-done="${command.createsOrder() ? i18n.text("call.ordered") : null}"
          data-fields="${command.fields()}">${i18n.text(key, command.subject())}</button>
    @endfor
  </div>
@endif
