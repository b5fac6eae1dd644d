@import org.jonaki.server.web.Frame
@import org.jonaki.server.web.LiveView
@param Frame frame
@param LiveView view
@template.layout(title = view.siteName(), frame = frame, head = @`
  <meta name="htmx-config" content='{"includeIndicatorStyles": false, "allowEval": false, "timeout": 4000}'>
  <script src="/assets/htmx.min.js" defer></script>
  <script src="/assets/live.js" defer></script>
`, body = @`
  <p id="lost" class="headline bad" role="alert" hidden>No answer from the controller. These figures are old. Trying again…</p>
  <main hx-get="/live" hx-trigger="every 1s" hx-sync="this:drop">
    @template.live(view = view)
  </main>
`)
