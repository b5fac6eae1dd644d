format: 1
name: The operator takes the town off the grid and back, with no break
site: ../sites/grid-town.yaml
start: "19:30"
duration: 16min
battery_soc: 0.2
strategy: load-following

events:
  - {at: 2min, do: order-open, target: grid, for: 6min}

expect:
  - {always: kw.grid, at_least: 15, at_most: 25, from: 20s, to: 2min}
  - {always: closed.grid, at_most: 0, from: 4min, to: 8min}
  - {always: frequency_hz, at_least: 49.5, at_most: 50.5}
  - {always: served.heavy, at_least: 1}
  - {finally: closed.grid, at_least: 1}
  - {finally: kw.grid, at_least: 5}
