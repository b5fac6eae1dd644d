@import org.jonaki.planner.result.StudyResult
@import org.jonaki.planner.result.ResultPart
@param StudyResult answer
<p class="verdict ${answer.withinLimits() ? "met" : "unmet"}">${answer.verdict()}</p>
@for(ResultPart.Note note : answer.parts(ResultPart.Note.class))
  <p class="note">${note.text()}</p>
@endfor
@template.figures(answer.figures())
@for(ResultPart part : answer.parts())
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
    @template.answer(one.answer())
  @endif
@endfor
