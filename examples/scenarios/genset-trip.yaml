format: 1
name: The genset trips on an evening with the battery low
site: ../sites/demo.yaml
start: "19:00"
duration: 45min
battery_soc: 0.22
appliances: true

events:
  - {at: 10min, do: trip, target: genset, for: 20min}

expect:
  - {always: served.critical, at_least: 1}
  - {always: served.heavy, at_least: 1, to: 10min}
  - {always: served.heavy, at_most: 0, from: 610s, to: 30min}
  - {always: battery_soc, at_least: 0.2}
  - {always: served.heavy, at_least: 1, from: 42min}
  - {finally: blackouts, at_most: 0}
