format: 1
name: With the battery full, all arrays are held back by the same share
site: ../sites/demo.yaml
start: "11:30"
duration: 10min
battery_soc: 0.985
peak_load_kw: 15

expect:
  - {always: frequency_hz, at_most: 50.5, from: 30s}
  - {always: battery_soc, at_most: 0.995}
  - {always: served.heavy, at_least: 1}
  - {finally: kw.array, at_least: 4.5, at_most: 9}
  # A roof of 2 kWp beside the array's 45.
  - {finally: kw.roof-01, at_least: 0.2, at_most: 0.4}
  - {always: genset_starts, at_most: 0}
