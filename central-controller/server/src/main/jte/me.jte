@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.auth.Caller
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param Caller view
@template.layout(page = page, title = view.name(), everyMs = 30000, body = @`
  <div id="me" class="stack narrow">
    <div class="line heading">
      <h1 class="grow"><bdi>${view.name()}</bdi></h1>
      <button class="second" id="sign-out" data-call="DELETE session" data-then="/sign-in">${w.text("me.sign-out")}</button>
    </div>
    <p><b>${w.constant("role", view.role())}</b><small>${w.constant("may", view.role())}</small></p>
    <section class="card"><h2>${w.text("me.looks")}</h2>@template.parts.choices(page.preferences())</section>
    <form id="password" class="card" data-call="PUT session/password">
      <h2>${w.text("me.password")}</h2>
      <label>${w.text("me.old")} <input name="old" type="password" autocomplete="current-password" required></label>
      <label>${w.text("people.new-password")} <input name="new" type="password" autocomplete="new-password" required></label>
      <button>${w.text("form.save")}</button>
    </form>
  </div>
`)
