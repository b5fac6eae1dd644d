@import org.jonaki.server.console.Box
@import org.jonaki.server.console.Page
@param Box box
@param Page page
!{var w = page.words();}
<form id="assign" data-cpu="${box.id()}" data-first="${String.valueOf(box.member().approval().isEmpty() && !box.isListed())}"
    data-no-relays="${w.say("assign.no-relays")}" data-effect="${w.say("assign.no-relays.effect")}">
  <label>${w.say("assign.customer")} <input name="customer" value="${box.given("customer")}" maxlength="200" required="${!box.isListed()}"></label>
  @if(!box.isListed())
    @if(!page.site().feeders().isEmpty())
      <label>${w.say("cpu.feeder")}
        <select name="feeder">
          @for(var feeder : page.site().feeders())
            <option value="${feeder.id().text()}" selected="${box.given("feeder").equals(feeder.id().text())}">${w.title(feeder.id())}</option>
          @endfor
          <option value="" selected="${box.member().approval().isPresent() && box.given("feeder").isEmpty()}">${w.say("network.bus")}</option>
        </select>
      </label>
    @endif
    <fieldset>
      <legend>${w.say("assign.pins")}@if(page.isDemo()) ${w.say("assign.pins.demo")}@endif</legend>
      @for(var category : box.categories())
        <label>${w.title(category)} <input data-category="${category.text()}" value="${box.pin(category)}" inputmode="numeric" data-as="number" data-wrong="${w.say("ask.number")}"></label>
      @endfor
    </fieldset>
    <label>${w.say("assign.pv")} <input name="pv_kw" value="${box.given("pv_kw")}" inputmode="decimal" data-as="number" data-wrong="${w.say("ask.number")}"></label>
  @endif
  <details>
    <summary>${w.say("assign.more")}</summary>
    <label>${w.say("assign.limit")} <input name="limit_kw" value="${box.given("limit_kw")}" inputmode="decimal" data-as="number" data-wrong="${w.say("ask.number")}"></label>
    <label class="tick"><input name="active_low" type="checkbox" checked="${box.given("active_low").equals("true")}"> ${w.say("assign.active-low")}</label>
    <label class="tick"><input name="meter_reversed" type="checkbox" checked="${box.given("meter_reversed").equals("true")}"> ${w.say("assign.reversed")}</label>
    <label>${w.say("assign.settings")} <textarea name="settings" rows="8" wrap="off" spellcheck="false" autocapitalize="none" dir="ltr">${box.settings()}</textarea></label>
  </details>
  <button>${w.say(box.isApproved() ? "form.save" : "assign.approve")}</button>
</form>
