@import org.jonaki.server.console.InstallGuideView
@import org.jonaki.server.console.Badge
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.Tone
@param InstallGuideView box
@param ConsolePage page
!{var i18n = page.i18n();}
!{var verdict = box.testResult();}
<section id="trial" class="card">
  <div class="line"><h2 class="grow">${i18n.text("trial.title")}</h2>@if(verdict.isPresent())@template.parts.mark(verdict.get())@endif</div>
  <ul class="rows">
    @for(var finding : box.checks())
      <li><div class="grow"><b>${finding.subject()}</b><small>${finding.text()}</small></div>@template.parts.mark(finding.badge())</li>
    @endfor
  </ul>
  @if(!box.isReadyToTest())
    <p class="note">${i18n.text("trial.not-ready")}</p>
  @elseif(verdict.filter(mark -> mark.tone() == Tone.BUSY).isEmpty())
    <form id="test" data-call="POST cpus/${box.id()}/commissioning" data-done="${i18n.text("trial.running")}">
      <p class="note">${i18n.text("trial.warning")}</p>
      <label class="tick"><input name="critical" type="checkbox"> ${i18n.text("trial.critical", box.categories().get(0))}</label>
      <button class="${verdict.isPresent() ? "second" : "first"}">${i18n.text(verdict.isPresent() ? "trial.again" : "trial.run")}</button>
    </form>
  @endif
</section>
