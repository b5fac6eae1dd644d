format: 1
name: An emergency stop takes everything off, and the village returns in steps
site: ../sites/branches.yaml
peak_load_kw: 18
start: "12:00"
duration: 14min

events:
  - {at: 0, do: order-run, target: diesel-1, for: 2min}
  - {at: 90s, do: emergency-stop, for: 3min}

expect:
  - {sometime: kw.diesel-1, at_least: 5, from: 80s, to: 90s}
  - {always: genset_kw, at_most: 0, from: 92s, to: 270s}
  - {always: voltage_v.bazaar, at_most: 0, from: 92s, to: 270s}
  - {always: voltage_v.river, at_most: 0, from: 92s, to: 270s}
  - {always: pv_kw, at_most: 0.5, from: 95s, to: 270s}
  - {finally: served.heavy, at_least: 1}
