@import gg.jte.Content
@import org.jonaki.server.web.Frame
@param String title
@param Frame frame = null
@param Content head
@param Content body
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="csrf-token" content="${frame == null ? "" : frame.csrfToken()}">
  <title>${title} · Jonaki</title>
  <link rel="icon" href="/assets/firefly.svg">
  <link rel="stylesheet" href="/assets/live.css">
  <link rel="stylesheet" href="/assets/forms.css">
  <script src="/assets/session.js" type="module"></script>
  ${head}
</head>
<body>
  @if(frame != null)
    <nav>
      <a href="/">Village</a>
      @if(frame.installs())
        <a href="/cpus">CPUs</a>
      @endif
      <span>${frame.name()}</span>
      <button id="sign-out" class="plain">Sign out</button>
    </nav>
  @endif
  ${body}
</body>
</html>
