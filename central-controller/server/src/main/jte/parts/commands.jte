@import java.util.List
@import org.jonaki.server.console.Command
@import org.jonaki.server.words.Words
@param List<Command> commands
@param Words w
@if(!commands.isEmpty())
  <div class="buttons">
    @for(var command : commands)
      !{var key = "do." + command.key();}
      <button class="${command.isRisky() ? "second risky" : "second"}" data-command="${command.key()}" data-call="${command.call()}" data-body="${command.json()}"
          data-ask="${command.asks() ? w.say(key + ".ask", command.subject()) : null}"
          data-effect="${command.asks() ? w.say(key + ".effect", command.subject()) : null}"
          data-done="${command.stands() ? w.say("call.ordered") : null}"
          data-fields="${command.fields()}">${w.say(key, command.subject())}</button>
    @endfor
  </div>
@endif
