@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PeopleView
@import org.jonaki.server.auth.UserRole
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param PeopleView view
@template.layout(page = page, title = w.text("tab.people"), everyMs = 5000, body = @`
  <h1>${w.text("tab.people")}</h1>
  <div id="people" class="columns">
    <div class="stack">
      <section id="staff" class="card">
        @for(var person : view.people())
          <details id="person-${person.name()}">
            <summary><bdi>${person.name()}</bdi> <span class="note">${w.constant("role", person.role())}</span></summary>
            <form id="change-${person.name()}-${person.role().name()}" data-call="PUT ${person.route()}">
              @template.parts.roles(person.role(), w)
              <label>${w.text("people.new-password")} <input name="password" type="password" autocomplete="new-password"></label>
              <button>${w.text("form.save")}</button>
            </form>
            @template.parts.commands(person.buttons(), w)
          </details>
        @endfor
      </section>
      <form id="add" class="card" data-call="PUT people/{name}">
        <h2>${w.text("people.add")}</h2>
        <input name="new" type="checkbox" checked hidden>
        <label>${w.text("people.name")} <input data-in-route="name" autocapitalize="none" autocomplete="off" maxlength="40" pattern="[^\s\/]+" title="${w.text("people.one-word")}" required></label>
        @template.parts.roles(UserRole.VIEWER, w)
        <label>${w.text("people.password")} <input name="password" type="password" autocomplete="new-password" required></label>
        <button>${w.text("people.add")}</button>
      </form>
    </div>
    <div class="stack">
      <section class="card">
        <h2>${w.text("people.roles")}</h2>
        <ul class="rows">
          @for(var role : UserRole.values())
            <li><div class="grow"><b>${w.constant("role", role)}</b><small>${w.constant("may", role)}</small></div></li>
          @endfor
        </ul>
      </section>
      <details id="tokens" class="card">
        <summary>${w.text("people.tokens")}</summary>
        <ul class="rows">
          @for(var token : view.tokens())
            <li><div class="grow"><b>${token.name()}</b><small>${w.constant("role", token.role())}</small></div>@template.parts.commands(token.buttons(), w)</li>
          @endfor
        </ul>
        <form id="token" data-call="POST tokens" data-done="${w.text("people.token-made")}">
          <label>${w.text("people.name")} <input name="name" autocapitalize="none" autocomplete="off" maxlength="40" required></label>
          @template.parts.roles(UserRole.VIEWER, w)
          <button>${w.text("people.make-token")}</button>
          <output name="token"></output>
        </form>
      </details>
    </div>
  </div>
`)
