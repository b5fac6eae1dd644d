@import org.jonaki.server.console.Page
@import org.jonaki.server.people.Caller
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param Caller view
@template.layout(page = page, title = view.name(), everyMs = 30000, body = @`
  <div id="me" class="stack narrow">
    <div class="line heading">
      <h1 class="grow"><bdi>${view.name()}</bdi></h1>
      <button class="second" id="sign-out" data-call="DELETE session" data-then="/sign-in">${w.say("me.sign-out")}</button>
    </div>
    <p><b>${w.of("role", view.role())}</b><small>${w.of("may", view.role())}</small></p>
    <section class="card"><h2>${w.say("me.looks")}</h2>@template.parts.choices(page.reader())</section>
    <form id="password" class="card" data-call="PUT session/password">
      <h2>${w.say("me.password")}</h2>
      <label>${w.say("me.old")} <input name="old" type="password" autocomplete="current-password" required></label>
      <label>${w.say("people.new-password")} <input name="new" type="password" autocomplete="new-password" required></label>
      <button>${w.say("form.save")}</button>
    </form>
  </div>
`)
