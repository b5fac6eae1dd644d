@import org.jonaki.server.console.Badge
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PlanView
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param PlanView view
!{var ahead = view.ahead();}
!{var past = view.past();}
!{var saving = view.saving();}
@template.layout(page = page, title = w.text("tab.plan"), everyMs = 5000, body = @`
  <h1>${w.text("tab.plan")}</h1>
  <section id="days" class="card">
    <h2>${w.text("plan.chart")}</h2>
    @template.parts.chart("/plan/chart", w.text("plan.chart"))
    <p class="note">${view.whyNoForecast().isEmpty() ? w.text("plan.spread") : view.whyNoForecast()}</p>
  </section>
  <div class="columns">
    <section id="ahead" class="card">
      <h2>${w.text("plan.ahead")}</h2>
      <ol class="timeline">
        <li><b>${w.text("tab.now")}</b><span>${view.reason()}</span></li>
        @for(var turning : ahead)
          <li><b>${turning.label()}</b><span>${turning.value()}</span></li>
        @endfor
      </ol>
      @if(view.whyNoForecast().isEmpty())
        <p class="note">${w.text(ahead.isEmpty() ? "plan.no-change" : "plan.may-change")}</p>
      @endif
    </section>
    <section id="past" class="card">
      <h2>${w.text("plan.past")}</h2>
      <ol class="timeline">
        @for(var deed : past)
          <li><b>${deed.label()}</b><span>${deed.value()}<small>${deed.note()}</small></span></li>
        @endfor
      </ol>
      @if(past.isEmpty())
        <p class="note">${w.text("plan.no-past")}</p>
      @endif
    </section>
  </div>
  @if(!page.status().gensets().isEmpty())
    <section id="saving" class="card">
      <div class="line"><h2 class="grow">${w.text("saving.title")}</h2>@template.parts.mark(new Badge(Badge.Tone.QUIET, w.text("saving.estimate")))</div>
      @template.parts.facts(saving)
      <p class="note">${w.text(saving.isEmpty() ? "saving.too-soon" : "saving.method")}</p>
    </section>
  @endif
`)
