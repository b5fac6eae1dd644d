@import org.jonaki.server.console.AccountView
@import org.jonaki.server.i18n.Localizer
@param String kind
@param AccountView view
@param Localizer i18n
<form id="${kind}" data-call="POST accounts/${view.account().id().text()}/${kind}s" data-ask="${i18n.text("cash." + kind + ".ask", view.account().name())}"
    data-effect="${i18n.text("cash." + kind + ".effect")}" data-currency="${view.currency().code()}" data-digits="${view.currency().digits()}">
  <label>${i18n.text("cash.amount", view.currency().code())}
    <input name="amount_minor" inputmode="${kind.equals("correction") ? "text" : "decimal"}" autocomplete="off" data-as="money" data-wrong="${i18n.text("cash.wrong", view.currency().digits())}" required>
  </label>
  @if(kind.equals("correction"))
    <label>${i18n.text("cash.why")} <input name="why" maxlength="150" required></label>
  @else
    <label>${i18n.text("cash.note")} <input name="note" maxlength="150" autocomplete="off"></label>
  @endif
  <button>${i18n.text("cash." + kind)}</button>
</form>
