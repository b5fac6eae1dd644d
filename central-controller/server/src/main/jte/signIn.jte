@template.layout(title = "Sign in", head = @``, body = @`
  <main class="narrow">
    <h1><span class="firefly"></span>Jonaki</h1>
    <form id="sign-in" class="card" method="post">
      <label>Name <input name="name" autocomplete="username" autocapitalize="none" required autofocus></label>
      <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
      <p class="problem" role="alert"></p>
      <button>Sign in</button>
    </form>
    <p class="note">An administrator gives you a name and a password.</p>
  </main>
`)
