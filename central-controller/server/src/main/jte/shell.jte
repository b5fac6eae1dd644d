@import gg.jte.Content
@import org.jonaki.server.console.DisplayPreferences
@param DisplayPreferences preferences
@param String title
@param Content body
!{var i18n = preferences.i18n();}
<!doctype html>
<html lang="${preferences.language().tag()}" dir="${preferences.language().direction()}" data-theme="${preferences.theme()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · ${i18n.text("product")}</title>
  <link rel="icon" href="/assets/firefly.svg">
  <link rel="stylesheet" href="/assets/base.css">
  <link rel="stylesheet" href="/assets/frame.css">
  <link rel="stylesheet" href="/assets/pictures.css">
  <script src="/assets/console.js" type="module"></script>
</head>
<body>
  ${body}
  <p id="toast" role="status" data-asked="${i18n.text("call.asked")}" data-done="${i18n.text("call.done")}" data-unanswered="${i18n.text("call.unanswered")}" data-repeated="${i18n.text("call.repeated")}"
      data-failed="${i18n.text("call.failed")}"></p>
</body>
</html>
