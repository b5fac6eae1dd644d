# Short enough to try over real sockets too: jonaki sim run --wire
format: 1
name: The broker restarts while the genset is tripped
site: ../sites/demo.yaml
start: "19:00"
duration: 30min
step: 30s
battery_soc: 0.22

events:
  - {at: 5min, do: trip, target: genset}
  - {at: 20min, do: broker-down, for: 1min}

expect:
  - {sometime: genset_kw, at_least: 15, to: 5min}
  - {always: served.heavy, at_most: 0, from: 10min}
  - {always: served.critical, at_least: 1}
  - {always: cpus_leased, at_least: 26, from: 5min}
  - {finally: blackouts, at_most: 0}
