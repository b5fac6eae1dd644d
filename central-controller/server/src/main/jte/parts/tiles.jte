@import java.util.List
@import org.jonaki.server.console.LabelledValue
@param List<LabelledValue> facts
<dl class="tiles">
  @for(var fact : facts)
    <div><dt>${fact.label()}</dt><dd>${fact.value()}@if(!fact.note().isEmpty()) <small>${fact.note()}</small>@endif</dd></div>
  @endfor
</dl>
