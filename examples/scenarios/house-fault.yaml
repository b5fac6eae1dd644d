format: 1
name: The mill has a short circuit, locks itself out, and is reset when mended
site: ../sites/backup-village.yaml
start: "10:00"
duration: 20min

events:
  - {at: 1min, do: short-circuit, target: mill, for: 14min}

expect:
  - {always: powered.mill, at_most: 0, from: 61s, to: 15min}
  - {always: served.fans, at_least: 1}
  - {finally: connected.mill, at_least: 1}
  - {finally: served.heavy, at_least: 1}
