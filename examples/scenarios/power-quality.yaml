format: 1
name: Two gensets that were set apart are brought back to share the load, at 50 Hz and 230 V
site: ../sites/branches.yaml
peak_load_kw: 24
start: "19:30"
duration: 9min

events:
  - {at: 0, do: order-run, target: diesel-1}
  - {at: 0, do: order-run, target: diesel-2}
  - {at: 2min, do: trip, target: battery}
  - {at: 2min, do: trip, target: mill-battery}
  - {at: 4min, do: detune, target: diesel-2, amount: 0.008}

expect:
  - {sometime: kw.diesel-2, at_least: 15, from: 4min, to: 245s}
  - {always: kw.diesel-1, at_least: 10.5, at_most: 13.5, from: 5min}
  - {always: kw.diesel-2, at_least: 10.5, at_most: 13.5, from: 5min}
  - {always: kvar.diesel-1, at_least: 3.5, at_most: 6.5, from: 5min}
  - {always: frequency_hz, at_least: 49.9, at_most: 50.1, from: 5min}
  - {always: voltage_v, at_least: 229, at_most: 231, from: 5min}
