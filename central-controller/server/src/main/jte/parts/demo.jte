@import org.jonaki.server.console.DemoPanel
@import org.jonaki.server.console.Page
@import org.jonaki.server.people.Right
@param Page page
!{var w = page.words();}
!{var commands = new DemoPanel(page).commands();}
@if(page.isDemo() && (!commands.isEmpty() || page.may(Right.INSTALL)))
  <section id="demo" class="card demo">
    <h2>${w.say("demo.title")}</h2>
    <p class="note">${w.say("demo.note")}</p>
    <div class="buttons">
      @template.parts.commands(commands, w)
      @if(page.may(Right.INSTALL))
        <button class="second" id="new-cpu">${w.say("demo.new-cpu")}</button>
      @endif
    </div>
  </section>
@endif
