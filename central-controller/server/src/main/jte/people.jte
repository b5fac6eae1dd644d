@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.console.PeopleView
@import org.jonaki.server.auth.UserRole
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param PeopleView view
@template.layout(page = page, title = i18n.text("tab.people"), everyMs = 5000, body = @`
  <h1>${i18n.text("tab.people")}</h1>
  <div id="people" class="columns">
    <div class="stack">
      <section id="staff" class="card">
        @for(var person : view.people())
          <details id="person-${person.name()}">
            <summary><bdi>${person.name()}</bdi> <span class="note">${i18n.constant("role", person.role())}</span></summary>
            <form id="change-${person.name()}-${person.role().name()}" data-call="PUT ${person.route()}">
              @template.parts.roles(person.role(), i18n)
              <label>${i18n.text("people.new-password")} <input name="password" type="password" autocomplete="new-password"></label>
              <button>${i18n.text("form.save")}</button>
            </form>
            @template.parts.buttons(person.buttons(), i18n)
          </details>
        @endfor
      </section>
      <form id="add" class="card" data-call="PUT people/{name}">
        <h2>${i18n.text("people.add")}</h2>
        <input name="new" type="checkbox" checked hidden>
        <label>${i18n.text("people.name")} <input data-in-route="name" autocapitalize="none" autocomplete="off" maxlength="40" pattern="[^\s\/]+" title="${i18n.text("people.one-word")}" required></label>
        @template.parts.roles(UserRole.VIEWER, i18n)
        <label>${i18n.text("people.password")} <input name="password" type="password" autocomplete="new-password" required></label>
        <button>${i18n.text("people.add")}</button>
      </form>
    </div>
    <div class="stack">
      <section class="card">
        <h2>${i18n.text("people.roles")}</h2>
        <ul class="rows">
          @for(var role : UserRole.values())
            <li><div class="grow"><b>${i18n.constant("role", role)}</b><small>${i18n.constant("may", role)}</small></div></li>
          @endfor
        </ul>
      </section>
      <details id="tokens" class="card">
        <summary>${i18n.text("people.tokens")}</summary>
        <ul class="rows">
          @for(var token : view.tokens())
            <li><div class="grow"><b>${token.name()}</b><small>${i18n.constant("role", token.role())}</small></div>@template.parts.buttons(token.buttons(), i18n)</li>
          @endfor
        </ul>
        <form id="token" data-call="POST tokens" data-done="${i18n.text("people.token-made")}">
          <label>${i18n.text("people.name")} <input name="name" autocapitalize="none" autocomplete="off" maxlength="40" required></label>
          @template.parts.roles(UserRole.VIEWER, i18n)
          <button>${i18n.text("people.make-token")}</button>
          <output name="token"></output>
        </form>
      </details>
    </div>
  </div>
`)
