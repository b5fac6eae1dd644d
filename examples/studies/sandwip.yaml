# What to build for the 268 connections of Sandwip's market, with no measurements. The counts are from A. H. Khan's MSc
# thesis (BUET, 2014). The shapes, weather and prices are made up, but of a likely size.
format: 1
study: sizing
name: Sandwip market
timezone: Asia/Dhaka
currency: BDT
connections: 268

load:
  shapes:
    - id: shops
      count: 189
      daily_kw: [0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.02, 0.04, 0.06, 0.07, 0.07,
                 0.07, 0.07, 0.07, 0.07, 0.07, 0.1, 0.15, 0.16, 0.15, 0.11, 0.05, 0.02]
    - id: offices-schools-and-mosques
      count: 22
      daily_kw: [0.03, 0.03, 0.03, 0.03, 0.05, 0.08, 0.05, 0.05, 0.15, 0.35, 0.4, 0.4,
                 0.4, 0.4, 0.4, 0.35, 0.25, 0.12, 0.12, 0.1, 0.08, 0.03, 0.03, 0.03]
    - {id: clinics, count: 8, daily_kw: 0.2}
    - id: households
      count: 49
      daily_kw: [0.03, 0.03, 0.03, 0.03, 0.03, 0.04, 0.05, 0.04, 0.03, 0.03, 0.03, 0.03,
                 0.04, 0.04, 0.04, 0.04, 0.04, 0.07, 0.13, 0.15, 0.15, 0.12, 0.07, 0.04]
    - {id: fans, count: 268, daily_kw: 0.012, months: [apr, may, jun, jul, aug, sep]}

weather:
  latitude: 22.5
  longitude: 91.45
  ghi_kwh_m2_day: [4.4, 5.1, 5.6, 5.8, 5.4, 4.2, 4.1, 4.2, 4.2, 4.4, 4.3, 4.3]
  air_c: [20, 22, 26, 28, 29, 29, 28, 28, 28, 28, 25, 21]

economics: {years: 20, discount_rate: 0.1, inflation: 0.05, fixed: 4000000, fixed_per_year: 600000}

sources:
  - id: pv
    kind: pv
    rated_kw: {from: 0, to: 240, step: 10}
    tilt_deg: 20
    cost: {capital: 70000, upkeep_per_year: 1000, life_years: 25}
  - id: battery
    kind: battery
    capacity_kwh: {from: 0, to: 600, step: 25}
    charge_efficiency: 0.98
    discharge_efficiency: 0.98
    min_soc: 0.15
    cost: {capital: 30000, replacement: 22000, upkeep_per_year: 200, life_years: 12, life_cycles: 4000}
    converter:
      rated_kw: [30, 45, 60, 75]
      efficiency: 0.96
      cost: {capital: 30000, life_years: 12}
  - id: diesel
    kind: genset
    rated_kw: [0, 20, 30, 40, 60]
    fuel: {price: 110}
    start_cost: 50
    cost: {capital: 25000, upkeep_per_h: 2, life_hours: 15000}

dispatch:
  strategy: [load-following, cycle-charging]
  cycle_charging_soc: 0.4

limits: {max_unserved_share: 0.001}
