format: 1
name: After a blackout one source forms the grid, and feeders and loads return in order
site: ../sites/branches.yaml
peak_load_kw: 18
start: "19:30"
duration: 15min
battery_soc: 0.8

events:
  - {at: 1min, do: trip, target: battery, for: 5min}
  - {at: 1min, do: trip, target: mill-battery, for: 5min}

expect:
  - {always: blackouts, at_most: 1}
  - {always: closed.north, at_most: 0, from: 65s, to: 105s}
  # The clinic's feeder is the first, and no load returns before the last feeder has.
  - {always: served.critical, at_least: 1, from: 105s}
  - {always: served.lighting, at_most: 0, from: 70s, to: 2min}
  - {always: served.lighting, at_least: 1, from: 4min}
  - {always: served.heavy, at_most: 0, from: 70s, to: 4min}
  - {finally: served.heavy, at_least: 1}
