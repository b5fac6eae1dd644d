@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer w
@param String view
@template.layout(page = page, title = w.text("problem.title"), everyMs = 0, body = @`
  <h1>${w.text("problem.title")}</h1>
  <p class="card">${w.retell(view)} <a href="/">${w.text("problem.home")}</a></p>
`)
