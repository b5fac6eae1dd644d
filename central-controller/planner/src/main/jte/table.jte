@import java.util.List
@import org.jonaki.planner.result.ResultPart
@import org.jonaki.planner.result.ValueFormat
@param ResultPart.Table table
!{List<List<String>> columns = table.columns().stream().map(key -> ValueFormat.column(key, table.rows())).toList();}
<h3>${table.title()}</h3>
<div class="wide" tabindex="0"><table>
  <tr>@for(String key : table.columns())<th>${ValueFormat.label(key)}</th>@endfor</tr>
  @for(int row = 0; row < table.rows().size(); row++)
    <tr>@for(List<String> column : columns)<td>${column.get(row)}</td>@endfor</tr>
  @endfor
</table></div>
