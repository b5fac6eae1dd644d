@import java.util.List
@import org.jonaki.server.console.Badge
@param List<Badge> marks
@for(var mark : marks)
  @template.parts.mark(mark)
@endfor
