format: 1
name: The grid fails, the battery takes over, and the town rejoins in step
site: ../sites/grid-town.yaml
start: "19:30"
duration: 14min
battery_soc: 0.6

events:
  - {at: 2min, do: grid-down, target: grid, for: 5min}

expect:
  - {always: blackouts, at_most: 0}
  - {always: served.heavy, at_least: 1}
  - {always: frequency_hz, at_least: 49.95, at_most: 50.05, from: 3min, to: 7min}
  # It waits a minute for the grid to prove itself.
  - {always: closed.grid, at_most: 0, from: 121s, to: 8min}
  - {always: closed.grid, at_least: 1, from: 10min}
  - {always: kw.grid, at_least: -15, at_most: 25}
