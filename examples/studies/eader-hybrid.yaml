# Inputs from Agalgaonkar and others, "Optimal sizing of distributed generators in MicroGrid" (2006), cases 3 and 4.
format: 1
study: mix
name: Bagasse and gas

economics: {years: 25, discount_rate: 0.07}
load_kw: 1200
heat_kw: 1000
sources:
  - id: bagasse
    rated_kw: {from: 0, to: 700, step: 100}
    capital_per_kw: 800
    life_years: 20
    unit_kw: 100
    upkeep_per_unit_h: 1.2
    fuel: {price: 0.02, kwh_per_unit: 8.33333333} # 30 MJ/kg
    heat_recovery: 1
    power_to_heat: 0.2
  - id: gas
    rated_kw: {from: 0, to: 1500, step: 100}
    capital_per_kw: 900
    life_years: 15
    unit_kw: 100
    upkeep_per_unit_h: 12
    fuel: {price: 0.4, kwh_per_unit: 9.875} # 45 MJ/kg at 0.79 kg/m³
    heat_recovery: 1
    power_to_heat: 1.012564

cases:
  - id: case-3
  - id: case-4
    set:
      load_kw: 950
      sources.bagasse.rated_kw.to: 1000
      sources.bagasse.shut: [jul, aug, sep, oct, nov]
      sources.gas.shut: [mar]
