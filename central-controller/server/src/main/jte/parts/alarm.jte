@import org.jonaki.server.console.AlarmCard
@import org.jonaki.server.words.Words
@param AlarmCard card
@param Words w
<li id="alarm-${card.alarm().id()}" class="card alarm ${card.mark().tone().word()}">
  <p class="line">@template.parts.mark(card.mark())<span class="note">${w.when(card.alarm().raised())}</span></p>
  <h2>${card.title()}</h2>
  @if(card.alarm().active())
    <p>${card.advice()}</p>
  @endif
  <div class="line">
    @template.parts.commands(card.commands(), w)
    @if(card.alarm().acknowledgedBy().isPresent())
      <span class="note">${w.say("alarms.seen-by", card.alarm().acknowledgedBy().get())}</span>
    @endif
    <a href="${card.path()}">${w.say("alarms.go")}</a>
  </div>
</li>
