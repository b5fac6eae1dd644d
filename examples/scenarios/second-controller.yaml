format: 1
name: A second controller is started by mistake, and changes nothing
site: ../sites/demo.yaml
start: "19:00"
duration: 10min
battery_soc: 0.6

events:
  - {at: 0, do: order-run, target: genset}
  - {at: 2min, do: second-controller}
  - {at: 4min, do: broker-down, for: 10s}
  - {at: 7min, do: controller-down, for: 10s}

expect:
  - {always: controllers_in_command, at_most: 1}
  - {always: critical_alarms, at_least: 1, from: 130s, to: 4min}
  - {always: kw.genset, at_least: 25, from: 90s}
  - {always: served.heavy, at_least: 1}
  - {finally: controllers_in_command, at_least: 1}
