@import org.jonaki.server.console.InstallGuideView
@import org.jonaki.server.console.ConsolePage
@param InstallGuideView box
@param ConsolePage page
!{var w = page.i18n();}
<form id="assign" data-cpu="${box.id()}" data-first="${String.valueOf(box.member().approval().isEmpty() && !box.isListed())}"
    data-no-relays="${w.text("assign.no-relays")}" data-effect="${w.text("assign.no-relays.effect")}">
  <label>${w.text("assign.customer")} <input name="customer" value="${box.approvedValue("customer")}" maxlength="200" required="${!box.isListed()}"></label>
  @if(!box.isListed())
    @if(!page.site().feeders().isEmpty())
      <label>${w.text("cpu.feeder")}
        <select name="feeder">
          @for(var feeder : page.site().feeders())
            <option value="${feeder.id().text()}" selected="${box.approvedValue("feeder").equals(feeder.id().text())}">${w.title(feeder.id())}</option>
          @endfor
          <option value="" selected="${box.member().approval().isPresent() && box.approvedValue("feeder").isEmpty()}">${w.text("network.bus")}</option>
        </select>
      </label>
    @endif
    <fieldset>
      <legend>${w.text("assign.pins")}@if(page.isDemo()) ${w.text("assign.pins.demo")}@endif</legend>
      @for(var category : box.categories())
        <label>${w.title(category)} <input data-category="${category.text()}" value="${box.pin(category)}" inputmode="numeric" data-as="number" data-wrong="${w.text("ask.number")}"></label>
      @endfor
    </fieldset>
    <label>${w.text("assign.pv")} <input name="pv_kw" value="${box.approvedValue("pv_kw")}" inputmode="decimal" data-as="number" data-wrong="${w.text("ask.number")}"></label>
  @endif
  <details>
    <summary>${w.text("assign.more")}</summary>
    <label>${w.text("assign.limit")} <input name="limit_kw" value="${box.approvedValue("limit_kw")}" inputmode="decimal" data-as="number" data-wrong="${w.text("ask.number")}"></label>
    <label class="tick"><input name="active_low" type="checkbox" checked="${box.approvedValue("active_low").equals("true")}"> ${w.text("assign.active-low")}</label>
    <label class="tick"><input name="meter_reversed" type="checkbox" checked="${box.approvedValue("meter_reversed").equals("true")}"> ${w.text("assign.reversed")}</label>
    <label>${w.text("assign.settings")} <textarea name="settings" rows="8" wrap="off" spellcheck="false" autocapitalize="none" dir="ltr">${box.settings()}</textarea></label>
  </details>
  <button>${w.text(box.isApproved() ? "form.save" : "assign.approve")}</button>
</form>
