format: 1
name: A branch has a lasting fault, is tried three times more, and waits for a person
site: ../sites/branches.yaml
peak_load_kw: 18
start: "19:30"
duration: 16min
battery_soc: 0.8

events:
  - {at: 1min, do: short-circuit, target: bazaar, for: 10s}
  - {at: 4min, do: short-circuit, target: north, for: 6min}

expect:
  - {always: blackouts, at_most: 0}
  - {always: voltage_v.river, at_least: 215}
  # A fault that passes costs under a minute.
  - {always: voltage_v.bazaar, at_least: 215, from: 110s}
  - {always: voltage_v.north, at_most: 0, from: 241s, to: 10min}
  - {always: critical_alarms, at_least: 1, from: 6min, to: 599s}
  - {finally: critical_alarms, at_most: 0}
  - {finally: served.heavy, at_least: 1}
