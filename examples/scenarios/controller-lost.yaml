format: 1
name: The controller is lost for a day
site: ../sites/demo.yaml
start: "17:00"
duration: 26h
step: 20s
battery_soc: 0.6
appliances: true

events:
  - {at: 1h, do: power-cut, for: 24h}

expect:
  - {always: served.heavy, at_least: 1}
  - {always: cpus_leased, at_most: 0, from: 2h, to: 25h}
  # The power house's agent runs the genset by itself.
  - {sometime: genset_kw, at_least: 20, from: 2h, to: 25h}
  - {always: battery_soc, at_least: 0.25, from: 2h, to: 25h}
  - {finally: cpus_leased, at_least: 26}
