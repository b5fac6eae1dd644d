@import org.jonaki.server.console.Badge
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PlanView
@import org.jonaki.server.i18n.Localizer
@import org.jonaki.server.console.Tone
@param ConsolePage page
@param Localizer i18n
@param PlanView view
!{var ahead = view.ahead();}
!{var past = view.past();}
!{var saving = view.saving();}
@template.layout(page = page, title = i18n.text("tab.plan"), everyMs = 5000, body = @`
  <h1>${i18n.text("tab.plan")}</h1>
  <section id="days" class="card">
    <h2>${i18n.text("plan.chart")}</h2>
    @template.parts.chart("/plan/chart", i18n.text("plan.chart"))
    <p class="note">${view.whyNoForecast().isEmpty() ? i18n.text("plan.spread") : view.whyNoForecast()}</p>
  </section>
  <div class="columns">
    <section id="ahead" class="card">
      <h2>${i18n.text("plan.ahead")}</h2>
      <ol class="timeline">
        <li><b>${i18n.text("tab.now")}</b><span>${i18n.text(page.snapshot().dispatch().reason())}</span></li>
        @for(var turning : ahead)
          <li><b>${turning.label()}</b><span>${turning.value()}</span></li>
        @endfor
      </ol>
      @if(view.whyNoForecast().isEmpty())
        <p class="note">${i18n.text(ahead.isEmpty() ? "plan.no-change" : "plan.may-change")}</p>
      @endif
    </section>
    <section id="past" class="card">
      <h2>${i18n.text("plan.past")}</h2>
      <ol class="timeline">
        @for(var event : past)
          <li><b>${event.label()}</b><span>${event.value()}<small>${event.note()}</small></span></li>
        @endfor
      </ol>
      @if(past.isEmpty())
        <p class="note">${i18n.text("plan.no-past")}</p>
      @endif
    </section>
  </div>
  @if(!page.snapshot().gensets().isEmpty())
    <section id="saving" class="card">
      <div class="line"><h2 class="grow">${i18n.text("saving.title")}</h2>@template.parts.badge(new Badge(Tone.QUIET, i18n.text("saving.estimate")))</div>
      @template.parts.values(saving)
      <p class="note">${i18n.text(saving.isEmpty() ? "saving.too-soon" : "saving.method")}</p>
    </section>
  @endif
`)
