@import org.jonaki.server.console.InstallGuideView
@import org.jonaki.server.i18n.Localizer
@param int at
@param Localizer i18n
<ol class="steps">
  @for(int step = 0; step < InstallGuideView.STEPS.size(); step++)
    <li class="${step < at || at == InstallGuideView.STEPS.size() - 1 ? "passed" : "ahead"}" aria-current="${step == at ? "step" : "false"}">
      <b>@if(step < at)@template.parts.icon("good")@else${i18n.number(step + 1, 0)}@endif</b>${i18n.text("step." + InstallGuideView.STEPS.get(step))}
    </li>
  @endfor
</ol>
