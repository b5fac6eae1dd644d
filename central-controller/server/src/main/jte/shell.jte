@import gg.jte.Content
@import org.jonaki.server.console.DisplayPreferences
@param DisplayPreferences reader
@param String title
@param Content body
!{var w = reader.i18n();}
<!doctype html>
<html lang="${reader.language().tag()}" dir="${reader.language().direction()}" data-theme="${reader.theme()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · ${w.text("product")}</title>
  <link rel="icon" href="/assets/firefly.svg">
  <link rel="stylesheet" href="/assets/base.css">
  <link rel="stylesheet" href="/assets/frame.css">
  <link rel="stylesheet" href="/assets/pictures.css">
  <script src="/assets/console.js" type="module"></script>
</head>
<body>
  ${body}
  <p id="toast" role="status" data-asked="${w.text("call.asked")}" data-done="${w.text("call.done")}" data-unanswered="${w.text("call.unanswered")}" data-repeated="${w.text("call.repeated")}"
      data-failed="${w.text("call.failed")}"></p>
</body>
</html>
