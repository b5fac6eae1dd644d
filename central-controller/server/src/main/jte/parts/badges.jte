@import java.util.List
@import org.jonaki.server.console.Badge
@param List<Badge> badges
@for(var badge : badges)
  @template.parts.badge(badge)
@endfor
