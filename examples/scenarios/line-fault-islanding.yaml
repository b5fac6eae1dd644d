format: 1
name: The bazaar's line fails, and its clinic and shop go on alone and then rejoin
site: ../sites/backup-village.yaml
start: "19:00"
duration: 10min
battery_soc: 0.8

events:
  - {at: 1min, do: short-circuit, target: bazaar, for: 3min}

expect:
  - {always: voltage_v.bazaar, at_most: 0, from: 61s, to: 239s}
  - {always: connected.clinic, at_most: 0, from: 61s, to: 5min}
  # The clinic has a sync-check relay, and rejoins with no break. The shop breaks before it makes.
  - {always: powered.clinic, at_least: 1, from: 64s}
  - {always: powered.shop, at_least: 1, from: 64s, to: 5min}
  - {sometime: powered.shop, at_most: 0, from: 5min}
  - {finally: connected.clinic, at_least: 1}
  - {finally: connected.shop, at_least: 1}
  - {always: blackouts, at_most: 0}
