@import org.jonaki.model.site.Site
@import org.jonaki.server.web.Frame
@param Frame frame
@param Site site
@param boolean demo
@template.layout(title = "CPUs", frame = frame, head = @`
  <script src="/assets/cpus.js" type="module"></script>
`, body = @`
  <p id="lost" class="headline bad" role="alert" hidden>No answer from the controller. This list is old. Trying again…</p>
  <main>
    <h1><span class="firefly"></span>CPUs of ${site.name()}</h1>

    <h2 class="section">Add a CPU</h2>
    <form id="invite" class="card">
      <p id="awaited" class="note" data-ids="${String.join(" ", site.cpus().stream().map(cpu -> cpu.id().text()).toList())}"></p>
      <details>
        <summary>Choose its id, or where it looks for devices</summary>
        <label>Id, such as one in the site file <input name="cpu" autocapitalize="none" placeholder="the next free one"></label>
        <label>Lines to scan <input name="scan" autocapitalize="none" placeholder="usb tcp://192.168.1.21:502"></label>
      </details>
      <p class="problem" role="alert"></p>
      <button>Make a join code</button>
    </form>
    <form id="code" class="card" hidden>
      <img alt="The join code as a QR code" width="220" height="220">
      <p>On the CPU, run this. Or put <a download="jonaki-join.txt">this file</a> on its SD card.</p>
      <code></code>
      <p class="note"></p>
      @if(demo)
        <button>Plug in a practice CPU with this code</button>
      @endif
      <p class="problem" role="alert"></p>
    </form>

    <h2 class="section">Joined <span id="count"></span></h2>
    <input id="search" type="search" aria-label="Find a CPU" placeholder="Find by customer, id or state">
    <ul id="members" class="cards wide"></ul>
  </main>

  <template id="member">
    <li class="card">
      <h3><b data-show="name"></b><span data-show="state"></span></h3>
      <p class="note" data-show="about"></p>
      <ul class="note" data-list="devices"></ul>
      <p class="problem" data-show="refused"></p>
      <details data-part="assign">
        <summary>Customer and relays</summary>
        <form data-do="approve">
          <label>Customer <input name="customer"></label>
          <div data-part="place">
            @if(!site.feeders().isEmpty())
              <label>Feeder
                <select name="feeder">
                  @for(var feeder : site.feeders())
                    <option>${feeder.id().text()}</option>
                  @endfor
                  <option value="">the main bus</option>
                </select>
              </label>
            @endif
            <fieldset>
              <legend>The GPIO pin of each relay. Leave empty those that it lacks.${demo ? " A practice CPU takes any, such as 17, 27 and 22." : ""}</legend>
              @for(var category : site.categoryIds())
                <label>${category.text()} <input data-category="${category.text()}" type="number" min="0" max="27"></label>
              @endfor
            </fieldset>
            <label data-part="pv">Rooftop solar, kW <input name="pv_kw" type="number" min="0" step="any"></label>
          </div>
          <label>Most that it may draw, kW <input name="limit_kw" type="number" min="0" step="any" placeholder="no limit"></label>
          <label class="tick"><input name="active_low" type="checkbox"> Relays close when the pin is low</label>
          <label class="tick"><input name="meter_reversed" type="checkbox"> The meter counts backwards</label>
          <details data-part="full">
            <summary>Settings in full, as a power house needs</summary>
            <textarea name="settings" rows="10" wrap="off" spellcheck="false" autocapitalize="none" aria-label="Its agent file"></textarea>
          </details>
          <p class="problem" role="alert"></p>
          <button>Approve</button>
        </form>
      </details>
      <details data-part="test">
        <summary>Commissioning</summary>
        <form data-do="commission">
          <p class="note">Each relay opens for a few seconds. Warn the household, and switch on a load behind each.</p>
          <label class="tick"><input name="critical" type="checkbox"> Also switch ${site.categoryIds().get(0).text()}, which is never shed</label>
          <p class="problem" role="alert"></p>
          <button>Run the checks</button>
        </form>
        <p data-show="verdict" role="status"></p>
        <ul class="checks" data-list="checks"></ul>
      </details>
      <details>
        <summary>Replace or remove</summary>
        <form data-do="remove">
          <p class="problem" role="alert"></p>
          <button value="replace">Replace its box or meter</button>
          <button value="revoke" class="risky">Revoke</button>
          <button value="retire" class="risky">Retire</button>
        </form>
      </details>
    </li>
  </template>
`)
