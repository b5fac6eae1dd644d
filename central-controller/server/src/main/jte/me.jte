@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.auth.Caller
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param Caller view
@template.layout(page = page, title = view.name(), everyMs = 30000, body = @`
  <div id="me" class="stack narrow">
    <div class="line heading">
      <h1 class="grow"><bdi>${view.name()}</bdi></h1>
      <button class="second" id="sign-out" data-call="DELETE session" data-then="/sign-in">${i18n.text("me.sign-out")}</button>
    </div>
    <p><b>${i18n.constant("role", view.role())}</b><small>${i18n.constant("may", view.role())}</small></p>
    <section class="card"><h2>${i18n.text("me.looks")}</h2>@template.parts.preferences(page.preferences())</section>
    <form id="password" class="card" data-call="PUT session/password">
      <h2>${i18n.text("me.password")}</h2>
      <label>${i18n.text("me.old")} <input name="old" type="password" autocomplete="current-password" required></label>
      <label>${i18n.text("people.new-password")} <input name="new" type="password" autocomplete="new-password" required></label>
      <button>${i18n.text("form.save")}</button>
    </form>
  </div>
`)
