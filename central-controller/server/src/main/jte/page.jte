@import org.jonaki.server.web.LiveView
@param LiveView view
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="htmx-config" content='{"includeIndicatorStyles": false, "allowEval": false, "timeout": 4000}'>
  <title>${view.siteName()} · Jonaki</title>
  <link rel="icon" href="/assets/firefly.svg">
  <link rel="stylesheet" href="/assets/live.css">
  <script src="/assets/htmx.min.js" defer></script>
  <script src="/assets/live.js" defer></script>
</head>
<body>
  <p id="lost" class="headline bad" role="alert" hidden>No answer from the controller. These figures are old. Trying again…</p>
  <main hx-get="/live" hx-trigger="every 1s" hx-sync="this:drop">
    @template.live(view = view)
  </main>
</body>
</html>
