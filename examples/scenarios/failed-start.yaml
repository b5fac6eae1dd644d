format: 1
name: One genset will not start, and the next takes its place
site: ../sites/branches.yaml
peak_load_kw: 18
start: "19:30"
duration: 8min
battery_soc: 0.22
strategy: cycle-charging

events:
  - {at: 0, do: fail-to-start, target: diesel-1}

expect:
  - {always: blackouts, at_most: 0}
  - {always: served.lighting, at_least: 1}
  - {always: kw.diesel-1, at_most: 0}
  - {sometime: critical_alarms, at_least: 1}
  - {finally: kw.diesel-2, at_least: 12}
  - {finally: genset_starts, at_least: 2, at_most: 2}
  - {finally: served.heavy, at_least: 1}
