@import org.jonaki.server.console.Mark
@import org.jonaki.server.console.Page
@import org.jonaki.server.console.PlanView
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param PlanView view
!{var ahead = view.ahead();}
!{var past = view.past();}
!{var saving = view.saving();}
@template.layout(page = page, title = w.say("tab.plan"), everyMs = 5000, body = @`
  <h1>${w.say("tab.plan")}</h1>
  <section id="days" class="card">
    <h2>${w.say("plan.chart")}</h2>
    @template.parts.chart("/plan/chart", w.say("plan.chart"))
    <p class="note">${view.lack().isEmpty() ? w.say("plan.spread") : view.lack()}</p>
  </section>
  <div class="columns">
    <section id="ahead" class="card">
      <h2>${w.say("plan.ahead")}</h2>
      <ol class="timeline">
        <li><b>${w.say("tab.now")}</b><span>${view.reason()}</span></li>
        @for(var turning : ahead)
          <li><b>${turning.label()}</b><span>${turning.value()}</span></li>
        @endfor
      </ol>
      @if(view.lack().isEmpty())
        <p class="note">${w.say(ahead.isEmpty() ? "plan.no-change" : "plan.may-change")}</p>
      @endif
    </section>
    <section id="past" class="card">
      <h2>${w.say("plan.past")}</h2>
      <ol class="timeline">
        @for(var deed : past)
          <li><b>${deed.label()}</b><span>${deed.value()}<small>${deed.note()}</small></span></li>
        @endfor
      </ol>
      @if(past.isEmpty())
        <p class="note">${w.say("plan.no-past")}</p>
      @endif
    </section>
  </div>
  @if(!page.status().gensets().isEmpty())
    <section id="saving" class="card">
      <div class="line"><h2 class="grow">${w.say("saving.title")}</h2>@template.parts.mark(new Mark(Mark.Tone.QUIET, w.say("saving.estimate")))</div>
      @template.parts.facts(saving)
      <p class="note">${w.say(saving.isEmpty() ? "saving.too-soon" : "saving.method")}</p>
    </section>
  @endif
`)
