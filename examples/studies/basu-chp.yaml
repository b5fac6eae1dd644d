# Inputs from Basu, Chowdhury and Chowdhury, "Value-based operational strategy at the planning of CHP-based
# micro-grid" (2010), section 5. Its loads are only in a figure: these are ours, in the spans of its table 6.
format: 1
study: chp
name: Heat and power on six buses

network: basu-6-bus.yaml
site_count: 3
rated_kw: {from: 0, to: 150, step: 5}
track: electric
load_share: [0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 0.7, 1, 1, 1, 1, 0.3, 0.3]
heat_kw: [0, 0, 0, 0, 0, 0, 0, 200, 200, 200, 200, 200, 200, 200, 200, 200, 200, 200, 200, 200, 200, 200, 0, 0]

units:
  - {id: turbine, capital_per_kw: 1000, running_per_kwh: 0.089, heat_per_kwh: 1.6925}
  - {id: diesel, capital_per_kw: 300, running_per_kwh: 0.09292, heat_per_kwh: 1.0652}
exchanger: {capital_per_kw: 190, efficiency: 0.9}
heat_store: {fixed: 10000, capital_per_kwh: 100}
battery: {fixed: 295, capital_per_kwh: 193}
tariff: {per_kwh: 0.11, per_month: 20, per_peak_kw_month: 7, per_heat_kwh: 0.05, export_price: 0.12, import_price: 0.12}
economics: {years: 20, discount_rate: 0.1, inflation: 0.03, fixed: 68045}
limits: {voltage_deviation: 0.05, max_import_kw: 1}
search: {method: particle-swarm, evaluations: 1000}

cases:
  - id: electric
  - {id: thermal, set: {track: thermal}}
  - {id: always-at-peak, set: {load_share: 1, heat_kw: 250}}
