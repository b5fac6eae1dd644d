@import org.jonaki.server.console.Box
@import org.jonaki.server.words.Words
@param int at
@param Words w
<ol class="steps">
  @for(int step = 0; step < Box.STEPS.size(); step++)
    <li class="${step < at || at == Box.STEPS.size() - 1 ? "passed" : "ahead"}" aria-current="${step == at ? "step" : "false"}">
      <b>@if(step < at)@template.parts.icon("good")@else${w.number(step + 1, 0)}@endif</b>${w.say("step." + Box.STEPS.get(step))}
    </li>
  @endfor
</ol>
