@import org.jonaki.server.console.EquipmentView
@import org.jonaki.server.i18n.Localizer
@param EquipmentView.Row source
@param String supply
@param Localizer i18n
<li class="branch ${supply}">
  <svg class="breaker" viewBox="0 0 44 32" aria-hidden="true"><path class="near" d="M0 16h44"></path></svg>
  <div class="card line">
    <span class="emblem ${source.icon()}">@template.parts.icon(source.icon())</span>
    <div class="grow">
      <p class="line"><b class="grow">${i18n.title(source.id())}</b>@template.parts.badge(source.badge())</p>
      <small>${source.note()}</small>
    </div>
  </div>
</li>
