format: 1
name: A day of the demo village
site: ../sites/demo.yaml
duration: 1d
appliances: true
clouds: true
expect:
  - {always: served.lighting, at_least: 1}
