# The solar house of an essay on the HOMER method. Its load, sun and rates are only in figures or not given: these are
# ours, with its daily energy.
format: 1
study: sizing
name: A house in Multan
timezone: Asia/Karachi
connections: 1

load:
  kwh_per_day: 24.3
  shapes:
    - id: house
      daily_kw: [0.8, 0.8, 0.75, 0.75, 0.75, 0.8, 0.95, 1.05, 1, 0.9, 0.9, 1,
                 1.1, 1.15, 1.15, 1.1, 1.05, 1.1, 1.3, 1.4, 1.35, 1.2, 1.05, 0.9]
weather:
  latitude: 30.2
  longitude: 71.5
  ghi_kwh_m2_day: [3.4, 4.4, 5.2, 6.2, 6.6, 6.6, 6.1, 5.9, 5.6, 4.7, 3.9, 3.2]
  air_c: [13, 16, 22, 29, 34, 35, 34, 33, 31, 27, 20, 15]

sources:
  - id: pv
    kind: pv
    rated_kw: 2
    cost: {capital: 4000, replacement: 3000, upkeep_per_year: 10, life_years: 20}
  - id: diesel
    kind: genset
    rated_kw: 1
    fuel: {price: 0.753}
    cost: {capital: 500, replacement: 400, upkeep_per_h: 0.05, life_hours: 15000}
  - id: battery
    kind: battery
    capacity_kwh: 17.28 # eight of 6 V and 360 Ah
    charge_efficiency: 0.92
    discharge_efficiency: 0.92
    min_soc: 0.3
    kinetic: {capacity_ratio: 0.28, rate_per_h: 1.85}
    cost: {capital: 138.9, life_years: 10, life_cycles: 500}
    converter:
      rated_kw: 1
      efficiency: 0.9
      cost: {capital: 500, upkeep_per_year: 100, life_years: 15}

economics: {years: 25, discount_rate: 0.06}
limits: {max_unserved_share: 0.02}
