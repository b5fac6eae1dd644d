@import org.jonaki.chart.SvgChart
@import org.jonaki.simulator.report.ScenarioReportPage
@import org.jonaki.simulator.scenario.EventLog
@import org.jonaki.simulator.scenario.ScenarioResult
@param ScenarioReportPage page
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${page.name()} · Jonaki</title>
  <style>
    body { font: 15px/1.5 system-ui, sans-serif; color: #17241f; max-width: 1080px; margin: 1.5rem auto; padding: 0 1rem; }
    h1 { margin: 0; }
    h2 { font-size: 1.05rem; margin: 1.6rem 0 .3rem; }
    p { margin: .3rem 0; }
    .quiet, td:first-child { color: #5a6660; }
    .passed { color: #17683f; }
    .failed { color: #b3261e; }
    .headline { font-size: 1.2rem; font-weight: 600; }
    ul { list-style: none; margin: 0; padding: 0; }
    td { padding: 0 1rem 0 0; vertical-align: top; }
    td:first-child { white-space: nowrap; font-variant-numeric: tabular-nums; }
    tr.event td { color: #b3261e; }
  </style>
  $unsafe{SvgChart.css()}
</head>
<body>
  <h1>${page.name()}</h1>
  <p class="quiet">${page.setting()}</p>
  <p class="headline ${page.result().passed() ? "passed" : "failed"}">${page.headline()}</p>
  <p>${page.totals()}</p>

  <h2>Checks</h2>
  <ul>
    @for(ScenarioResult.CheckResult check : page.result().checks())
      @if(check.failure().isPresent())
        <li class="failed">✗ ${check.name()}: <strong>${check.failure().get()}</strong></li>
      @else
        <li><span class="passed">✓</span> ${check.name()}</li>
      @endif
    @endfor
    @for(String rule : page.result().unexercisedRules())
      <li class="quiet">– ${rule}: not put to the test</li>
    @endfor
  </ul>

  @for(SvgChart chart : page.charts())
    <h2>${chart.title()}</h2>
    $unsafe{chart.html()}
  @endfor

  <h2>Timeline</h2>
  <p class="quiet">Events are in red, here and as dashed lines in the plots.</p>
  <table>
    @for(EventLog.LogEntry entry : page.result().eventLog().entries())
      <tr class="${entry.isEvent() ? "event" : "state"}"><td>${page.result().localTime(entry.time())}</td><td>${entry.text()}</td></tr>
    @endfor
  </table>
  @if(page.result().eventLog().dropped() > 0)
    <p class="quiet">${page.result().eventLog().dropped()} later entries are left out.</p>
  @endif
</body>
</html>
