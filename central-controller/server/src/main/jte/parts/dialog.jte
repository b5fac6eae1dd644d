@import java.util.List
@import org.jonaki.server.i18n.Localizer
@param Localizer i18n
<dialog id="question" aria-labelledby="asks" aria-describedby="effect">
  <form method="dialog">
    <h2 id="asks"></h2>
    <p id="effect"></p>
    <label data-field="kw">${i18n.text("ask.kw")} <input name="kw" inputmode="decimal" autocomplete="off" data-as="number" data-wrong="${i18n.text("ask.number")}" required></label>
    <label data-field="for">${i18n.text("ask.for")}
      <select name="for">
        @for(int minutes : List.of(15, 30, 60, 120, 240, 720, 1440))
          <option value="${minutes}min" selected="${minutes == 60}">${i18n.duration(java.time.Duration.ofMinutes(minutes))}</option>
        @endfor
        <option value="">${i18n.text("order.no-end")}</option>
      </select>
    </label>
    <label data-field="why">${i18n.text("ask.why")} <input name="why" maxlength="150" data-otherwise="${i18n.text("ask.no-reason")}"></label>
    <div class="buttons">
      <button type="button" class="second" id="cancel" autofocus>${i18n.text("ask.cancel")}</button>
      <button id="confirm" value="yes"></button>
    </div>
  </form>
</dialog>
