# Inputs from Agalgaonkar and others, "Optimal sizing of distributed generators in MicroGrid" (2006), section VIII.
# It prints no monthly wind, so the wind here is steady, at the mean of its yearly energy.
format: 1
study: mix
name: Alamprabhu Pathar

economics: {years: 25, discount_rate: 0.07, subsidy: 0.4, overhead_share: 0.38}
network: {transformers: 282708, length_km: 48.16, cost_per_km: 9619}
grid: {exchange_share: 0.1, export_price: 0.067}
reserve_share: 0.15775
load_kw: [8907, 8907, 8907, 4907, 4907, 4907, 4907, 4907, 4907, 4907, 4907, 8907]

sources:
  - id: wind
    rated_kw: {from: 0, to: 14250, step: 950}
    availability: 0.221967
    capital_per_kw: 1000
    life_years: 20
    upkeep_per_kwh: 0.005
  - id: bagasse
    rated_kw: 6000 # the sugar mill's, which is there already
    shut: [apr, may, jun, jul, aug, sep, oct, nov]
    capital_per_kw: 900
    life_years: 20
    upkeep_per_kwh: 0.087
    fuel: {price: 0.02, kwh_per_unit: 2.64, efficiency: 0.77}
    heat_recovery: 0.8
    power_to_heat: 0.15
  - id: gas
    rated_kw: {from: 0, to: 9000, step: 300}
    shut: [mar]
    capital_per_kw: 1160
    life_years: 20
    upkeep_per_kwh: 0.013
    fuel: {price: 0.1274, kwh_per_unit: 9.675, efficiency: 0.77}
    heat_recovery: 0.8
    power_to_heat: 0.67
  - id: biomass
    rated_kw: {from: 0, to: 9000, step: 500}
    shut: [may, jun]
    capital_per_kw: 900
    life_years: 20
    upkeep_per_kwh: 0.045 # with its fuel
    heat_recovery: 0.8
    power_to_heat: 0.5

cases:
  - id: searched
  - id: as-published
    set:
      sources.wind.rated_kw: 14250
      sources.wind.yearly_kwh: 27708194
      sources.bagasse.yearly_kwh: 17424000
      sources.gas.rated_kw: 2400
      sources.gas.yearly_kwh: 16092872
      sources.biomass.rated_kw: 500
      sources.biomass.yearly_kwh: 393683
