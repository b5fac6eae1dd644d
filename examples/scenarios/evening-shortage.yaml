format: 1
name: The evening wants more than there is, and only the least important loads go
site: ../sites/branches.yaml
peak_load_kw: 30
start: "19:30"
duration: 25min
battery_soc: 0.21
strategy: load-following

events:
  - {at: 0, do: out-of-auto, target: diesel-2}

expect:
  - {always: blackouts, at_most: 0}
  - {always: served.critical, at_least: 1}
  - {always: served.lighting, at_least: 1}
  - {always: served.fans, at_least: 1, from: 10min}
  - {always: served.heavy, at_most: 0, from: 5min}
  # No more is shed than must be: the genset stays nearly full, and some keep their television.
  - {always: kw.diesel-1, at_least: 16, at_most: 20.5, from: 10min}
  - {sometime: served.tv, at_least: 0.1, at_most: 0.9, from: 10min}
