@import org.jonaki.planner.result.StudyResult
@import org.jonaki.planner.result.ResultPart
@param StudyResult result
<p class="verdict ${result.withinLimits() ? "met" : "unmet"}">${result.verdict()}</p>
@for(ResultPart.Note note : result.parts(ResultPart.Note.class))
  <p class="note">${note.text()}</p>
@endfor
@template.figures(result.figures())
@for(ResultPart part : result.parts())
  @if(part instanceof ResultPart.KeyFigures facts)
    <h3>${facts.title()}</h3>
    @template.figures(facts.figures())
  @elseif(part instanceof ResultPart.Table table)
    @template.table(table)
  @elseif(part instanceof ResultPart.Chart chart)
    <h3>${chart.title()}</h3>
    $unsafe{chart.draw().html()}
  @elseif(part instanceof ResultPart.Case one)
    <h2>Case ${one.name()}</h2>
    @template.result(one.result())
  @endif
@endfor
