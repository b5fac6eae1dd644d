# The solar mini-grid of Sandwip, Bangladesh, as A. H. Khan's MSc thesis (BUET, 2014) describes it: 100 kWp, twelve
# 5 kW battery inverters, a 48 V 18,000 Ah lead-acid bank, a 40 kW diesel, 5 km of line and 268 connections.
# The thesis gives no more than that. Costs, losses, the floor, the feeders and the categories are assumed.
format: 1
id: sandwip
name: Sandwip
timezone: Asia/Dhaka
currency: BDT

sources:
  - {id: ac-array, kind: pv, rated_kw: 60}
  - {id: dc-array, kind: pv, rated_kw: 40}

  - id: battery
    kind: battery
    capacity_kwh: 864
    max_charge_kw: 60
    max_discharge_kw: 60
    charge_efficiency: 0.88
    discharge_efficiency: 0.92
    min_soc: 0.2
    wear_cost_per_kwh: 5

  - id: diesel
    kind: genset
    rated_kw: 40
    fuel: {name: diesel, price: 105}
    running_cost_per_h: 80
    start_cost: 200

feeders:
  - {id: bazaar, length_m: 400, ohm_per_km: 0.32}
  - {id: east-bazaar, from: bazaar, length_m: 600, breaker_a: 32}
  - {id: north, length_m: 1200, breaker_a: 32}
  - {id: south, length_m: 1300, breaker_a: 32}
  - {id: far-south, from: south, length_m: 1500, breaker_a: 16}

cpus:
  - {id: plant, name: Power house, sources: [ac-array, dc-array, battery, diesel]}
  - {id: clinic, name: Clinic, count: 8, feeder: bazaar, categories: [critical]}
  - {id: shop, name: Shop, count: 100, feeder: bazaar, categories: [lighting, fans, refrigerator, tv]}
  - {id: east-shop, name: East shop, count: 77, feeder: east-bazaar, categories: [lighting, fans, tv]}
  - {id: workshop, name: Workshop, count: 12, feeder: east-bazaar, categories: [lighting, heavy]}
  - {id: office, name: Office, count: 15, feeder: north, categories: [lighting, fans, computer]}
  - {id: school, name: School, count: 2, feeder: north, categories: [lighting, fans, computer]}
  - {id: mosque, name: Mosque, count: 5, feeder: south, categories: [lighting, fans]}
  - {id: house, name: House, count: 35, feeder: south, categories: [lighting, fans, refrigerator, tv]}
  - {id: far-house, name: Far house, count: 14, feeder: far-south, categories: [lighting, fans, tv]}
