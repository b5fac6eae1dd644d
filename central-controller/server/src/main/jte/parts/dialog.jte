@import java.util.List
@import org.jonaki.server.i18n.Localizer
@param Localizer w
<dialog id="question" aria-labelledby="asks" aria-describedby="effect">
  <form method="dialog">
    <h2 id="asks"></h2>
    <p id="effect"></p>
    <label data-field="kw">${w.text("ask.kw")} <input name="kw" inputmode="decimal" autocomplete="off" data-as="number" data-wrong="${w.text("ask.number")}" required></label>
    <label data-field="for">${w.text("ask.for")}
      <select name="for">
        @for(int minutes : List.of(15, 30, 60, 120, 240, 720, 1440))
          <option value="${minutes}min" selected="${minutes == 60}">${w.duration(java.time.Duration.ofMinutes(minutes))}</option>
        @endfor
        <option value="">${w.text("order.no-end")}</option>
      </select>
    </label>
    <label data-field="why">${w.text("ask.why")} <input name="why" maxlength="150" data-otherwise="${w.text("ask.no-reason")}"></label>
    <div class="buttons">
      <button type="button" class="second" id="cancel" autofocus>${w.text("ask.cancel")}</button>
      <button id="confirm" value="yes"></button>
    </div>
  </form>
</dialog>
