@import org.jonaki.server.console.InstallGuideView
@import org.jonaki.server.console.Badge
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.Tone
@param InstallGuideView view
@param ConsolePage page
!{var i18n = page.i18n();}
!{var result = view.testResult();}
<section id="trial" class="card">
  <div class="line"><h2 class="grow">${i18n.text("test-run.title")}</h2>@if(result.isPresent())@template.parts.badge(result.get())@endif</div>
  <ul class="rows">
    @for(var check : view.checks())
      <li><div class="grow"><b>${check.subject()}</b><small>${check.text()}</small></div>@template.parts.badge(check.badge())</li>
    @endfor
  </ul>
  @if(!view.isReadyToTest())
    <p class="note">${i18n.text("test-run.not-ready")}</p>
  @elseif(result.filter(badge -> badge.tone() == Tone.BUSY).isEmpty())
    <form id="test" data-call="POST cpus/${view.id()}/commissioning" data-done="${i18n.text("test-run.running")}">
      <p class="note">${i18n.text("test-run.warning")}</p>
      <label class="tick"><input name="critical" type="checkbox"> ${i18n.text("test-run.critical", view.categories().get(0))}</label>
      <button class="${result.isPresent() ? "second" : "first"}">${i18n.text(result.isPresent() ? "test-run.again" : "test-run.run")}</button>
    </form>
  @endif
</section>
