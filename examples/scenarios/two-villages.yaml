format: 1
name: A village with a flat battery is kept lit by its neighbour, until that goes quiet
site: ../sites/ford.yaml
peak_load_kw: 8
start: "19:30"
duration: 20min
battery_soc: 0.9
neighbours:
  - {site: ../sites/delta.yaml, peak_load_kw: 7, battery_soc: 0.22}

events:
  - {at: 10min, do: controller-down, for: 3min}

expect:
  - {always: kw.ford-delta, at_least: 6, at_most: 12, from: 6min, to: 10min}
  - {always: delta.served.tv, at_least: 1, from: 6min, to: 10min}
  - {always: served.tv, at_least: 1}
  - {always: kw.ford-delta, at_least: -0.1, at_most: 0.1, from: 615s, to: 13min}
  - {always: delta.served.critical, at_least: 1}
  - {always: delta.blackouts, at_most: 0}
  - {finally: kw.ford-delta, at_least: 3}
