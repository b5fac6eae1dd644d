@import org.jonaki.protocol.text.CodedText
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Localizer
@param ConsolePage page
@param Localizer i18n
@param CodedText view
@template.layout(page = page, title = i18n.text("problem.title"), everyMs = 0, body = @`
  <h1>${i18n.text("problem.title")}</h1>
  <p class="card">${i18n.text(view)} <a href="/">${i18n.text("problem.home")}</a></p>
`)
