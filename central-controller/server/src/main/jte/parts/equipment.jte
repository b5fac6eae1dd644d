@import java.util.List
@import org.jonaki.server.console.EquipmentView
@import org.jonaki.server.i18n.Localizer
@param List<EquipmentView.Row> rows
@param Localizer i18n
@if(!rows.isEmpty())
  <ul class="rows">
    @for(var row : rows)
      <li data-part="${row.id().text()}">
        @if(!row.icon().isEmpty())
          <span class="emblem ${row.icon()}">@template.parts.icon(row.icon())</span>
        @endif
        <div class="grow"><b>${i18n.title(row.id())}</b>@if(!row.note().isEmpty())<small>${row.note()}</small>@endif</div>
        @template.parts.badge(row.badge())
        @template.parts.buttons(row.buttons(), i18n)
      </li>
    @endfor
  </ul>
@endif
