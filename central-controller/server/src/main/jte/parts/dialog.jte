@import java.util.List
@import org.jonaki.server.words.Words
@param Words w
<dialog id="question" aria-labelledby="asks" aria-describedby="effect">
  <form method="dialog">
    <h2 id="asks"></h2>
    <p id="effect"></p>
    <label data-field="kw">${w.say("ask.kw")} <input name="kw" inputmode="decimal" autocomplete="off" data-as="number" data-wrong="${w.say("ask.number")}" required></label>
    <label data-field="for">${w.say("ask.for")}
      <select name="for">
        @for(int minutes : List.of(15, 30, 60, 120, 240, 720, 1440))
          <option value="${minutes}min" selected="${minutes == 60}">${w.span(java.time.Duration.ofMinutes(minutes))}</option>
        @endfor
        <option value="">${w.say("order.no-end")}</option>
      </select>
    </label>
    <label data-field="why">${w.say("ask.why")} <input name="why" maxlength="150" data-otherwise="${w.say("ask.no-reason")}"></label>
    <div class="buttons">
      <button type="button" class="second" id="cancel" autofocus>${w.say("ask.cancel")}</button>
      <button id="confirm" value="yes"></button>
    </div>
  </form>
</dialog>
