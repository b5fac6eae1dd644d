@import org.jonaki.server.console.AlarmCard
@import org.jonaki.server.i18n.Localizer
@param AlarmCard card
@param Localizer i18n
<li id="alarm-${card.alarm().id()}" class="card alarm ${card.badge().tone().cssClass()}">
  <p class="line">@template.parts.badge(card.badge())<span class="note">${i18n.time(card.alarm().raised())}</span></p>
  <h2>${card.title()}</h2>
  @if(card.alarm().active())
    <p>${card.advice()}</p>
  @endif
  <div class="line">
    @template.parts.buttons(card.buttons(), i18n)
    @if(card.alarm().acknowledgedBy().isPresent())
      <span class="note">${i18n.text("alarms.seen-by", card.alarm().acknowledgedBy().get())}</span>
    @endif
    <a href="${card.path()}">${i18n.text("alarms.go")}</a>
  </div>
</li>
