format: 1
name: With no fuel, the battery is rationed so that the lights last until morning
site: ../sites/demo.yaml
start: "17:00"
duration: 16h
step: 10s
history: 14d
battery_soc: 0.75

events:
  - {at: 0, do: run-dry, target: genset}

expect:
  - {always: blackouts, at_most: 0}
  - {always: served.critical, at_least: 1}
  - {always: served.lighting, at_least: 1}
  - {always: battery_soc, at_least: 0.19}
  - {sometime: served.heavy, at_most: 0, to: 4h}
  - {sometime: battery_soc, at_most: 0.35}
