@import org.jonaki.server.console.DisplayPreferences
@param DisplayPreferences preferences
!{var i18n = preferences.i18n();}
@template.shell(preferences = preferences, title = i18n.text("sign-in"), body = @`
  <main class="door">
    <img src="/assets/firefly.svg" alt="" width="64" height="64">
    <h1>${i18n.text("product")}</h1>
    <form id="sign-in" class="card" method="post" data-call="POST session" data-then="/">
      <label>${i18n.text("people.name")} <input name="name" autocomplete="username" autocapitalize="none" required autofocus></label>
      <label>${i18n.text("people.password")} <input name="password" type="password" autocomplete="current-password" required></label>
      <button>${i18n.text("sign-in")}</button>
    </form>
    <p class="note">${i18n.text("sign-in.note")}</p>
    @template.parts.preferences(preferences)
  </main>
`)
