# Prices from Som and Chakraborty, "Evaluation of different hybrid distributed generators in a microgrid". Its loads are
# only in a figure, and it gives no sizes, lives or rates: those are ours. The mean load is the 820 kW that it implies.
format: 1
study: contract
name: A campus with a utility contract
currency: INR

interest: 0.1
seasons:
  - id: summer
    days: 243
    import_price: 6.3
    export_price: 2
    load_kw: [640, 600, 580, 560, 580, 640, 740, 840, 940, 1000, 1040, 1060,
              1080, 1080, 1060, 1020, 1000, 1060, 1200, 1280, 1220, 1060, 860, 720]
    sun_kw_m2: [0, 0, 0, 0, 0, 0, 0.1, 0.3, 0.5, 0.65, 0.75, 0.8, 0.8, 0.75, 0.65, 0.5, 0.3, 0.1, 0, 0, 0, 0, 0, 0]
  - id: winter
    days: 122
    import_price: 2.68
    export_price: 2
    load_kw: [420, 400, 380, 380, 400, 480, 600, 680, 720, 740, 740, 740,
              720, 720, 700, 700, 760, 880, 960, 960, 880, 740, 580, 480]
    sun_kw_m2: [0, 0, 0, 0, 0, 0, 0, 0.15, 0.35, 0.55, 0.65, 0.7, 0.7, 0.65, 0.55, 0.35, 0.15, 0, 0, 0, 0, 0, 0, 0]

# The microgrid is meant to stand mostly alone, so it may buy only a quarter of its peak.
utility: {contract_kw: {from: 0, to: 320, step: 2}, max_export_kw: 320, base_charge_per_kw_month: 200}

sources:
  - id: gasifier
    kind: genset
    rated_kw: 0
    capital_per_kw: 22150
    life_years: 15
    running_per_kwh: 2.5
    feed: {kg_per_h: 1100, mj_per_kg: 15, efficiency: 0.2}
  - {id: fuel-cell, kind: genset, rated_kw: 0, capital_per_kw: 110000, life_years: 10, running_per_kwh: 10}
  - {id: solar, kind: pv, rated_kw: 820, capital_per_kw: 160000, life_years: 25, derating: 0.8}
  - {id: battery, kind: battery, rated_kw: 250, hours: 4, capital_per_kw: 1450, life_years: 5, running_per_kwh: 6}

network:
  - {id: switches, capital: 474000, life_years: 6}
  - {id: transformers, capital: 3350000, life_years: 15}
  - {id: controller, capital: 20000, life_years: 30}
  - {id: cables, capital: 10900000, life_years: 20}

search: {method: differential-evolution, evaluations: 60000}

cases:
  - id: gasifier-and-solar
    set: {sources.gasifier.rated_kw: 900, sources.battery.rated_kw: 300}
  - id: fuel-cell-and-solar
    set: {sources.fuel-cell.rated_kw: 750, network.cables.capital: 5000000}
  - id: fuel-cell
    set: {sources.fuel-cell.rated_kw: 1105, sources.solar.rated_kw: 0, sources.battery.rated_kw: 200,
          network.switches.capital: 437000}
