@import org.jonaki.server.console.AccountView
@import org.jonaki.server.words.Words
@param String kind
@param AccountView view
@param Words w
<form id="${kind}" data-call="POST accounts/${view.account().id().text()}/${kind}s" data-ask="${w.say("cash." + kind + ".ask", view.account().name())}"
    data-effect="${w.say("cash." + kind + ".effect")}" data-currency="${view.money().code()}" data-digits="${view.money().digits()}">
  <label>${w.say("cash.amount", view.money().code())}
    <input name="amount_minor" inputmode="${kind.equals("correction") ? "text" : "decimal"}" autocomplete="off" data-as="money" data-wrong="${w.say("cash.wrong", view.money().digits())}" required>
  </label>
  @if(kind.equals("correction"))
    <label>${w.say("cash.why")} <input name="why" maxlength="150" required></label>
  @else
    <label>${w.say("cash.note")} <input name="note" maxlength="150" autocomplete="off"></label>
  @endif
  <button>${w.say("cash." + kind)}</button>
</form>
