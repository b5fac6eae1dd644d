@import java.util.List
@import org.jonaki.server.console.LabelledValue
@param List<LabelledValue> values
<dl class="tiles">
  @for(var item : values)
    <div><dt>${item.label()}</dt><dd>${item.value()}@if(!item.note().isEmpty()) <small>${item.note()}</small>@endif</dd></div>
  @endfor
</dl>
