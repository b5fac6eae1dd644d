format: 1
name: A branch with a battery on it is locked out, and stays dead through restarts
site: ../sites/branches.yaml
peak_load_kw: 18
start: "10:00"
duration: 20min
battery_soc: 0.7
appliances: true

events:
  - {at: 1min, do: lock-out, target: river, for: 12min}
  - {at: 3min, do: power-cut, for: 2min}
  - {at: 6min, do: agent-down, target: plant, for: 30s}
  - {at: 8min, do: agent-down, target: mill, for: 30s}

expect:
  - {always: voltage_v.river, at_most: 0, from: 63s, to: 13min}
  - {always: connected.mill, at_most: 0, from: 63s, to: 13min}
  - {always: powered.mill, at_least: 1, from: 70s}
  # There would be one if the controller did not see the branch to be dead.
  - {always: critical_alarms, at_most: 0, to: 6min}
  - {always: voltage_v.north, at_least: 215}
  - {finally: connected.mill, at_least: 1}
  - {finally: served.tv, at_least: 1}
