# The wind-less example of Microgrids.py 0.3.1, in 10,000 sizes around its own. Its series is not in this repository.
format: 1
study: sizing
name: Ouessant
timezone: UTC
series: ../../../shared/data/ouessant-2016.csv

economics: {years: 25, discount_rate: 0.05}
sources:
  - id: pv
    kind: pv
    rated_kw: {from: 0, to: 12000, step: 500}
    cost: {capital: 1200, upkeep_per_year: 20, life_years: 25}
  - id: battery
    kind: battery
    capacity_kwh: {from: 0, to: 19500, step: 500}
    charge_kw_per_kwh: 1
    discharge_kw_per_kwh: 1
    charge_efficiency: 0.95
    discharge_efficiency: 0.952380952381 # 1 / 1.05
    min_soc: 0
    initial_soc: 0
    cost: {capital: 350, upkeep_per_year: 10, life_years: 15, life_cycles: 3000}
  - id: genset
    kind: genset
    rated_kw: {from: 900, to: 1800, step: 100}
    min_load: 0
    fuel: {price: 1, idle_per_rated_kwh: 0, per_kwh: 0.24}
    cost: {capital: 400, upkeep_per_h: 0.02, life_hours: 15000}

dispatch: {strategy: load-following, reserve: 0}
limits: {max_unserved_share: 0.001}
