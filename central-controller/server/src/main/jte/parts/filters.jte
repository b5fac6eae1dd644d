@import java.util.List
@import org.jonaki.server.console.Page
@param List<String> filters
@param String kind
@param Page page
<select name="show" aria-label="${page.words().say("list.show")}">
  @for(var filter : filters)
    <option value="${filter}" selected="${page.asked("show").equals(filter)}">${page.words().say(kind + "." + filter)}</option>
  @endfor
</select>
