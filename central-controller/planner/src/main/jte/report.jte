@import org.jonaki.chart.SvgChart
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
    @media print { .wide { max-height: none; overflow: visible; } }
  </style>
  $unsafe{SvgChart.css()}
</head>
<body>
  <h1>${report.name()}</h1>
  <div class="quiet">Jonaki, ${report.kind()} study. Money is in ${report.currency()}.</div>
  @template.result(report.result())
</body>
</html>
