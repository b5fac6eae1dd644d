@import org.jonaki.server.console.Box
@import org.jonaki.server.console.Mark
@import org.jonaki.server.console.Page
@param Box box
@param Page page
!{var w = page.words();}
!{var verdict = box.verdict();}
<section id="trial" class="card">
  <div class="line"><h2 class="grow">${w.say("trial.title")}</h2>@if(verdict.isPresent())@template.parts.mark(verdict.get())@endif</div>
  <ul class="rows">
    @for(var finding : box.findings())
      <li><div class="grow"><b>${finding.subject()}</b><small>${finding.text()}</small></div>@template.parts.mark(finding.mark())</li>
    @endfor
  </ul>
  @if(!box.isReadyToTest())
    <p class="note">${w.say("trial.not-ready")}</p>
  @elseif(verdict.filter(mark -> mark.tone() == Mark.Tone.BUSY).isEmpty())
    <form id="test" data-call="POST cpus/${box.id()}/commissioning" data-done="${w.say("trial.running")}">
      <p class="note">${w.say("trial.warning")}</p>
      <label class="tick"><input name="critical" type="checkbox"> ${w.say("trial.critical", box.categories().get(0))}</label>
      <button class="${verdict.isPresent() ? "second" : "first"}">${w.say(verdict.isPresent() ? "trial.again" : "trial.run")}</button>
    </form>
  @endif
</section>
