@import org.jonaki.planner.answer.Figures
@import org.jonaki.planner.answer.Wording
@param Figures figures
<dl>
  @for(String key : figures.byName().keySet())
    <div><dt>${Wording.label(key)}</dt><dd>${Wording.value(key, figures)}</dd></div>
  @endfor
</dl>
