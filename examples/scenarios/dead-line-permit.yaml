format: 1
name: After a blackout the power house waits for the controller's permit
site: ../sites/backup-village.yaml
start: "19:00"
duration: 20min
battery_soc: 0.8

events:
  - {at: 50s, do: controller-down, for: 4min}
  - {at: 1min, do: trip, target: battery, for: 10s}

expect:
  - {always: powered.plant, at_least: 1, from: 2min}
  - {always: voltage_v, at_most: 0, from: 61s, to: 290s}
  - {always: served.critical, at_least: 1, from: 64s}
  - {always: voltage_v, at_least: 215, from: 330s}
  - {finally: served.heavy, at_least: 1}
