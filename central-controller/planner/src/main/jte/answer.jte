@import org.jonaki.planner.answer.Answer
@import org.jonaki.planner.answer.Part
@param Answer answer
<p class="verdict ${answer.met() ? "met" : "unmet"}">${answer.verdict()}</p>
@for(Part.Note note : answer.parts(Part.Note.class))
  <p class="note">${note.text()}</p>
@endfor
@template.figures(answer.figures())
@for(Part part : answer.parts())
  @if(part instanceof Part.Facts facts)
    <h3>${facts.title()}</h3>
    @template.figures(facts.figures())
  @elseif(part instanceof Part.Table table)
    @template.table(table)
  @elseif(part instanceof Part.Chart chart)
    @template.chart(chart)
  @elseif(part instanceof Part.Case one)
    <h2>Case ${one.name()}</h2>
    @template.answer(one.answer())
  @endif
@endfor
