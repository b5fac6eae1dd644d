@import java.util.List
@import org.jonaki.server.console.EquipmentRow
@import org.jonaki.server.i18n.Localizer
@param List<EquipmentRow> parts
@param Localizer w
@if(!parts.isEmpty())
  <ul class="rows">
    @for(var part : parts)
      <li data-part="${part.id().text()}">
        @if(!part.icon().isEmpty())
          <span class="emblem ${part.icon()}">@template.parts.icon(part.icon())</span>
        @endif
        <div class="grow"><b>${w.title(part.id())}</b>@if(!part.note().isEmpty())<small>${part.note()}</small>@endif</div>
        @template.parts.mark(part.badge())
        @template.parts.commands(part.buttons(), w)
      </li>
    @endfor
  </ul>
@endif
