@import org.jonaki.server.console.InstallGuideView
@import org.jonaki.server.console.ConsolePage
@param InstallGuideView view
@param ConsolePage page
!{var i18n = page.i18n();}
<form id="assign" data-cpu="${view.id()}" data-first="${String.valueOf(view.cpu().approval().isEmpty() && !view.isListed())}"
    data-no-relays="${i18n.text("assign.no-relays")}" data-effect="${i18n.text("assign.no-relays.effect")}">
  <label>${i18n.text("assign.customer")} <input name="customer" value="${view.approvedValue("customer")}" maxlength="200" required="${!view.isListed()}"></label>
  @if(!view.isListed())
    @if(!page.site().feeders().isEmpty())
      <label>${i18n.text("cpu.feeder")}
        <select name="feeder">
          @for(var feeder : page.site().feeders())
            <option value="${feeder.id().text()}" selected="${view.approvedValue("feeder").equals(feeder.id().text())}">${i18n.title(feeder.id())}</option>
          @endfor
          <option value="" selected="${view.cpu().approval().isPresent() && view.approvedValue("feeder").isEmpty()}">${i18n.text("network.bus")}</option>
        </select>
      </label>
    @endif
    <fieldset>
      <legend>${i18n.text("assign.pins")}@if(page.demo().isPresent()) ${i18n.text("assign.pins.demo")}@endif</legend>
      @for(var category : view.categories())
        <label>${i18n.title(category)} <input data-category="${category.text()}" value="${view.pin(category)}" inputmode="numeric" data-as="number" data-wrong="${i18n.text("ask.number")}"></label>
      @endfor
    </fieldset>
    <label>${i18n.text("assign.pv")} <input name="pv_kw" value="${view.approvedValue("pv_kw")}" inputmode="decimal" data-as="number" data-wrong="${i18n.text("ask.number")}"></label>
  @endif
  <details>
    <summary>${i18n.text("assign.more")}</summary>
    <label>${i18n.text("assign.limit")} <input name="limit_kw" value="${view.approvedValue("limit_kw")}" inputmode="decimal" data-as="number" data-wrong="${i18n.text("ask.number")}"></label>
    <label class="tick"><input name="active_low" type="checkbox" checked="${view.approvedValue("active_low").equals("true")}"> ${i18n.text("assign.active-low")}</label>
    <label class="tick"><input name="meter_reversed" type="checkbox" checked="${view.approvedValue("meter_reversed").equals("true")}"> ${i18n.text("assign.reversed")}</label>
    <label>${i18n.text("assign.settings")} <textarea name="settings" rows="8" wrap="off" spellcheck="false" autocapitalize="none" dir="ltr">${view.settings()}</textarea></label>
  </details>
  <button>${i18n.text(view.isApproved() ? "form.save" : "assign.approve")}</button>
</form>
