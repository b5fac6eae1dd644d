@import org.jonaki.server.console.DisplayPreferences
@param DisplayPreferences reader
!{var w = reader.i18n();}
@template.shell(reader = reader, title = w.text("sign-in"), body = @`
  <main class="door">
    <img src="/assets/firefly.svg" alt="" width="64" height="64">
    <h1>${w.text("product")}</h1>
    <form id="sign-in" class="card" method="post" data-call="POST session" data-then="/">
      <label>${w.text("people.name")} <input name="name" autocomplete="username" autocapitalize="none" required autofocus></label>
      <label>${w.text("people.password")} <input name="password" type="password" autocomplete="current-password" required></label>
      <button>${w.text("sign-in")}</button>
    </form>
    <p class="note">${w.text("sign-in.note")}</p>
    @template.parts.choices(reader)
  </main>
`)
