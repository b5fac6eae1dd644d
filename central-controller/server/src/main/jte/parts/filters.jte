@import java.util.List
@import org.jonaki.server.console.ConsolePage
@param List<String> filters
@param String kind
@param ConsolePage page
<select name="show" aria-label="${page.i18n().text("list.show")}">
  @for(var filter : filters)
    <option value="${filter}" selected="${page.parameter("show").equals(filter)}">${page.i18n().text(kind + "." + filter)}</option>
  @endfor
</select>
