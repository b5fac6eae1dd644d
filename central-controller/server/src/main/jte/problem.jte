@import org.jonaki.server.console.Page
@import org.jonaki.server.words.Words
@param Page page
@param Words w
@param String view
@template.layout(page = page, title = w.say("problem.title"), everyMs = 0, body = @`
  <h1>${w.say("problem.title")}</h1>
  <p class="card">${w.retell(view)} <a href="/">${w.say("problem.home")}</a></p>
`)
