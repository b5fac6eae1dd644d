format: 1
name: A week of Sandwip
site: ../sites/sandwip.yaml
duration: 7d
step: 1min
appliances: true
clouds: true
expect:
  - {always: served.lighting, at_least: 1}
