@import org.jonaki.planner.report.StudyReport
@param StudyReport report
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${report.name()} · Jonaki</title>
  <style>
    body { font: 15px/1.5 system-ui, sans-serif; color: #17241f; background: #fff; max-width: 1000px; margin: 2rem auto; padding: 0 1rem; }
    h1 { margin: 0; overflow-wrap: anywhere; }
    h2 { margin: 3rem 0 0; padding-top: 1rem; border-top: 2px solid #17241f; }
    h3 { font-size: 1.05rem; margin: 2rem 0 .4rem; }
    .quiet, dt, th { color: #5a6660; font-weight: 400; }
    .verdict { font-size: 1.25rem; font-weight: 600; color: #17683f; }
    .verdict.unmet { color: #b3261e; }
    .note { background: #fdf6e3; border-left: 3px solid #c98500; padding: .4rem .8rem; }
    dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(150px, 1fr)); gap: .5rem; margin: 0; }
    dl div { background: #f3f5f2; border-radius: 6px; padding: .5rem .7rem; }
    dt { font-size: .85rem; overflow-wrap: anywhere; }
    dd { margin: 0; font-size: 1.1rem; font-weight: 600; }
    .wide { overflow: auto; max-height: 27rem; }
    table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
    th { position: sticky; top: 0; background: #fff; vertical-align: bottom; }
    th, td { padding: .2rem .6rem; text-align: right; border-bottom: 1px solid #e3e6e1; }
    td { white-space: nowrap; }
    .legend span { margin-right: 1rem; white-space: nowrap; }
    .legend i { color: var(--ink); font-style: normal; }
    svg { width: 100%; min-width: 680px; font-size: 12px; fill: #5a6660; }
    line { stroke: #e3e6e1; }
    path { fill: none; stroke: var(--ink); stroke-width: 2; stroke-linecap: round; stroke-linejoin: round; }
    .dots path { stroke-width: 7; opacity: .75; }
    .bars path { fill: var(--ink); stroke: none; }
    .c0 { --ink: #e0a010; } .c1 { --ink: #c2492b; } .c2 { --ink: #2f6fc0; } .c3 { --ink: #17241f; }
    .c4 { --ink: #1f9160; } .c5 { --ink: #9350b0; } .c6 { --ink: #1497a8; } .c7 { --ink: #7b8580; }
    @media print { .wide { max-height: none; overflow: visible; } svg { min-width: 0; break-inside: avoid; } }
  </style>
</head>
<body>
  <h1>${report.name()}</h1>
  <div class="quiet">Jonaki, ${report.kind()} study. Money is in ${report.currency()}.</div>
  @template.answer(report.answer())
</body>
</html>
