@import org.jonaki.server.console.Page
@import org.jonaki.server.console.PeopleView
@import org.jonaki.server.people.Role
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param PeopleView view
@template.layout(page = page, title = w.say("tab.people"), everyMs = 5000, body = @`
  <h1>${w.say("tab.people")}</h1>
  <div id="people" class="columns">
    <div class="stack">
      <section id="staff" class="card">
        @for(var person : view.people())
          <details id="person-${person.name()}">
            <summary><bdi>${person.name()}</bdi> <span class="note">${w.of("role", person.role())}</span></summary>
            <form id="change-${person.name()}-${person.role().name()}" data-call="PUT ${person.route()}">
              @template.parts.roles(person.role(), w)
              <label>${w.say("people.new-password")} <input name="password" type="password" autocomplete="new-password"></label>
              <button>${w.say("form.save")}</button>
            </form>
            @template.parts.commands(person.commands(), w)
          </details>
        @endfor
      </section>
      <form id="add" class="card" data-call="PUT people/{name}">
        <h2>${w.say("people.add")}</h2>
        <input name="new" type="checkbox" checked hidden>
        <label>${w.say("people.name")} <input data-in-route="name" autocapitalize="none" autocomplete="off" maxlength="40" pattern="[^\s\/]+" title="${w.say("people.one-word")}" required></label>
        @template.parts.roles(Role.VIEWER, w)
        <label>${w.say("people.password")} <input name="password" type="password" autocomplete="new-password" required></label>
        <button>${w.say("people.add")}</button>
      </form>
    </div>
    <div class="stack">
      <section class="card">
        <h2>${w.say("people.roles")}</h2>
        <ul class="rows">
          @for(var role : Role.values())
            <li><div class="grow"><b>${w.of("role", role)}</b><small>${w.of("may", role)}</small></div></li>
          @endfor
        </ul>
      </section>
      <details id="tokens" class="card">
        <summary>${w.say("people.tokens")}</summary>
        <ul class="rows">
          @for(var token : view.tokens())
            <li><div class="grow"><b>${token.name()}</b><small>${w.of("role", token.role())}</small></div>@template.parts.commands(token.commands(), w)</li>
          @endfor
        </ul>
        <form id="token" data-call="POST tokens" data-done="${w.say("people.token-made")}">
          <label>${w.say("people.name")} <input name="name" autocapitalize="none" autocomplete="off" maxlength="40" required></label>
          @template.parts.roles(Role.VIEWER, w)
          <button>${w.say("people.make-token")}</button>
          <output name="token"></output>
        </form>
      </details>
    </div>
  </div>
`)
