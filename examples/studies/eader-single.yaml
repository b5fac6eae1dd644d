# Inputs from Agalgaonkar and others, "Optimal sizing of distributed generators in MicroGrid" (2006), cases 1 and 2.
format: 1
study: mix
name: One bagasse generator

economics: {years: 25, discount_rate: 0.07}
load_kw: 100
sources:
  - id: bagasse
    rated_kw: 100
    capital_per_kw: 800
    life_years: 20
    unit_kw: 100
    upkeep_per_unit_h: 1.2
    fuel: {price: 0.02, kwh_per_unit: 8.33333333} # 30 MJ/kg
    heat_recovery: 1
    power_to_heat: 0.2

cases:
  - id: case-1
  - id: case-2
    set: {load_kw: 70, sources.bagasse.shut: [mar, dec], max_unserved_share: 0.2}
