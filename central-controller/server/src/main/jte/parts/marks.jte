@import java.util.List
@import org.jonaki.server.console.Mark
@param List<Mark> marks
@for(var mark : marks)
  @template.parts.mark(mark)
@endfor
