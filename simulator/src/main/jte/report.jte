@import org.jonaki.simulator.report.ScenarioReportPage
@import org.jonaki.simulator.report.Plot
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
    .legend li { display: inline-block; margin-right: 1rem; color: var(--ink); }
    .plot { overflow-x: auto; }
    svg { width: 100%; min-width: 860px; font-size: 12px; fill: #5a6660; }
    line { stroke: #e3e6e1; }
    line.event { stroke: #b3261e; stroke-dasharray: 3 4; }
    polyline { fill: none; stroke: var(--ink); stroke-width: 1.6; stroke-linejoin: round; }
    .c0 { --ink: #7b8580; } .c1 { --ink: #17241f; } .c2 { --ink: #c98500; } .c3 { --ink: #1f9160; }
    .c4 { --ink: #c2492b; } .c5 { --ink: #2f6fc0; } .c6 { --ink: #9350b0; } .c7 { --ink: #1497a8; }
    td { padding: 0 1rem 0 0; vertical-align: top; }
    td:first-child { white-space: nowrap; font-variant-numeric: tabular-nums; }
    tr.event td { color: #b3261e; }
  </style>
</head>
<body>
  <h1>${page.name()}</h1>
  <p class="quiet">${page.setting()}</p>
  <p class="headline ${page.outcome().passed() ? "passed" : "failed"}">${page.headline()}</p>
  <p>${page.totals()}</p>

  <h2>Checks</h2>
  <ul>
    @for(ScenarioResult.CheckResult check : page.outcome().checks())
      @if(check.failure().isPresent())
        <li class="failed">✗ ${check.name()}: <strong>${check.failure().get()}</strong></li>
      @else
        <li><span class="passed">✓</span> ${check.name()}</li>
      @endif
    @endfor
    @for(String rule : page.outcome().unexercisedRules())
      <li class="quiet">– ${rule}: not put to the test</li>
    @endfor
  </ul>

  @for(Plot plot : page.plots())
    <h2>${plot.title()}</h2>
    <ul class="legend">
      @for(int i = 0; i < plot.curves().size(); i++)
        <li class="c${i}">━ ${plot.curves().get(i).name()}</li>
      @endfor
    </ul>
    <div class="plot"><svg viewBox="-55 -10 ${Plot.WIDTH + 100} ${Plot.HEIGHT + 36}" role="img" aria-label="${plot.title()}">
      @for(Plot.Mark mark : plot.marks())
        <line x2="${Plot.WIDTH}" y1="${mark.at()}" y2="${mark.at()}"></line>
        <text x="-8" y="${mark.at() + 4}" text-anchor="end">${mark.label()}</text>
      @endfor
      @for(Plot.Mark mark : page.timeMarks())
        <text x="${mark.at()}" y="${Plot.HEIGHT + 21}" text-anchor="middle">${mark.label()}</text>
      @endfor
      @for(Plot.Mark mark : page.eventMarks())
        <line class="event" x1="${mark.at()}" x2="${mark.at()}" y2="${Plot.HEIGHT}"><title>${mark.label()}</title></line>
      @endfor
      @for(int i = 0; i < plot.curves().size(); i++)
        <polyline class="c${i}" points="${plot.curves().get(i).points()}"></polyline>
      @endfor
    </svg></div>
  @endfor

  <h2>Timeline</h2>
  <p class="quiet">Events are in red, here and as dashed lines in the plots.</p>
  <table>
    @for(EventLog.LogEntry entry : page.outcome().eventLog().entries())
      <tr class="${entry.isEvent() ? "event" : "state"}"><td>${page.outcome().localTime(entry.time())}</td><td>${entry.text()}</td></tr>
    @endfor
  </table>
  @if(page.outcome().eventLog().dropped() > 0)
    <p class="quiet">${page.outcome().eventLog().dropped()} later entries are left out.</p>
  @endif
</body>
</html>
