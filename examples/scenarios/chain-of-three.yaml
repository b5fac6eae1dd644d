format: 1
name: Two villages' surplus sun is sold to the grid through a third
site: ../sites/hill.yaml
peak_load_kw: 8
start: "11:30"
duration: 12min
battery_soc: 0.99
neighbours:
  - {site: ../sites/ford.yaml, peak_load_kw: 8, battery_soc: 0.985}
  - {site: ../sites/delta.yaml, peak_load_kw: 7, battery_soc: 0.985}

expect:
  - {always: kw.grid, at_least: -26}
  # The three have 25 to 37 kW of sun, and use 11.
  - {always: kw.grid, at_most: -11, from: 2min}
  - {always: kw.hill-ford, at_least: -21, at_most: -10, from: 2min}
  - {always: kw.ford-delta, at_most: -2, from: 2min}
  - {always: delta.served.tv, at_least: 1}
  - {always: ford.blackouts, at_most: 0}
