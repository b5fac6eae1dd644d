format: 1
name: A short circuit at the far end of Sandwip's south feeder
site: ../sites/sandwip.yaml
start: "18:00"
duration: 4min

events:
  - {at: 1min, do: short-circuit, target: far-south, for: 2min}

expect:
  - {always: voltage_v.far-south, at_most: 0, from: 61s, to: 179s}
  - {always: voltage_v.south, at_least: 215}
  - {always: served.critical, at_least: 1}
  - {finally: voltage_v.far-south, at_least: 215}
