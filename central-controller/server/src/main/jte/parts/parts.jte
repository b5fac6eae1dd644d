@import java.util.List
@import org.jonaki.server.console.EquipmentRow
@import org.jonaki.server.i18n.Localizer
@param List<EquipmentRow> parts
@param Localizer i18n
@if(!parts.isEmpty())
  <ul class="rows">
    @for(var part : parts)
      <li data-part="${part.id().text()}">
        @if(!part.icon().isEmpty())
          <span class="emblem ${part.icon()}">@template.parts.icon(part.icon())</span>
        @endif
        <div class="grow"><b>${i18n.title(part.id())}</b>@if(!part.note().isEmpty())<small>${part.note()}</small>@endif</div>
        @template.parts.mark(part.badge())
        @template.parts.commands(part.buttons(), i18n)
      </li>
    @endfor
  </ul>
@endif
