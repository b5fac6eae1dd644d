@import org.jonaki.server.console.Reader
@param Reader reader
!{var w = reader.words();}
@template.shell(reader = reader, title = w.say("sign-in"), body = @`
  <main class="door">
    <img src="/assets/firefly.svg" alt="" width="64" height="64">
    <h1>${w.say("product")}</h1>
    <form id="sign-in" class="card" method="post" data-call="POST session" data-then="/">
      <label>${w.say("people.name")} <input name="name" autocomplete="username" autocapitalize="none" required autofocus></label>
      <label>${w.say("people.password")} <input name="password" type="password" autocomplete="current-password" required></label>
      <button>${w.say("sign-in")}</button>
    </form>
    <p class="note">${w.say("sign-in.note")}</p>
    @template.parts.choices(reader)
  </main>
`)
