@import org.jonaki.planner.result.NamedValues
@import org.jonaki.planner.result.ValueFormat
@param NamedValues figures
<dl>
  @for(String key : figures.byName().keySet())
    <div><dt>${ValueFormat.label(key)}</dt><dd>${ValueFormat.value(key, figures)}</dd></div>
  @endfor
</dl>
