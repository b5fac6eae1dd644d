<style>
  .legend span { margin-right: 1rem; white-space: nowrap; }
  .legend i { color: var(--ink); font-style: normal; }
  .chart { overflow-x: auto; }
  .chart svg { width: 100%; min-width: 720px; font-size: 12px; fill: #5a6660; }
  .chart line { stroke: #e3e6e1; }
  .chart line.event { stroke: #b3261e; stroke-dasharray: 3 4; }
  .chart path { fill: none; stroke: var(--ink); stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }
  .chart .dots path { stroke-width: 7; opacity: .75; }
  .chart .bars path { fill: var(--ink); stroke: none; }
  .c0 { --ink: #c98500; } .c1 { --ink: #c2492b; } .c2 { --ink: #2f6fc0; } .c3 { --ink: #17241f; }
  .c4 { --ink: #1f9160; } .c5 { --ink: #9350b0; } .c6 { --ink: #1497a8; } .c7 { --ink: #7b8580; }
  @media print { .chart svg { min-width: 0; break-inside: avoid; } }
</style>
