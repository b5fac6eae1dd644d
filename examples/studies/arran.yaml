# The wind-powered house of an essay on the HOMER method. Its load, wind, power curve and rates are only in figures or
# not given: these are ours, with its daily energy and its Weibull parameters.
format: 1
study: sizing
name: A house on Arran
timezone: Europe/London
connections: 1

load:
  kwh_per_day: 10.6
  shapes:
    - id: house
      daily_kw: [0.2, 0.2, 0.2, 0.2, 0.2, 0.25, 0.45, 0.65, 0.6, 0.4, 0.35, 0.35,
                 0.4, 0.4, 0.35, 0.4, 0.55, 0.75, 0.85, 0.8, 0.7, 0.6, 0.45, 0.3]
weather: {latitude: 55.57, longitude: -5.2, weibull_c: 3.67, weibull_k: 2}

sources:
  - id: turbine
    kind: wind
    rated_kw: 1.8
    hub_height_m: 25
    power_curve: [[3.5, 0], [5, 0.2], [7, 0.65], [9, 1.35], [11, 1.8], [27, 1.8]]
    cost: {capital: 7778, replacement: 3889, upkeep_per_year: 166.7, life_years: 20}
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
