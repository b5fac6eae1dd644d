format: 1
name: A cloud passes over a full battery at noon
site: ../sites/demo.yaml
start: "12:00"
duration: 15min
battery_soc: 1

events:
  - {at: 5min, do: sun, amount: 0.1, for: 2min}

expect:
  # Once the controller curtails, the inverters no longer have to push the sun back by frequency.
  - {always: frequency_hz, at_least: 49.8, at_most: 50.2, from: 10s, to: 7min}
  - {sometime: battery_kw, at_least: 2, from: 5min, to: 7min}
  - {always: served.heavy, at_least: 1}
  - {finally: genset_starts, at_most: 0}
