# The village of `jonaki demo`: 60 kWp of solar, a quarter of it on roofs, a 140 kWh battery and a 30 kW genset.
format: 1
id: demo
name: Demo village
timezone: Asia/Dhaka
currency: BDT

sources:
  - {id: array, kind: pv, rated_kw: 45}
  - {id: school-roof, kind: pv, rated_kw: 3}
  - {id: roof-01, kind: pv, rated_kw: 2}
  - {id: roof-02, kind: pv, rated_kw: 2}
  - {id: roof-03, kind: pv, rated_kw: 2}
  - {id: roof-04, kind: pv, rated_kw: 2}
  - {id: roof-05, kind: pv, rated_kw: 2}
  - {id: roof-06, kind: pv, rated_kw: 2}

  - id: battery
    kind: battery
    capacity_kwh: 140
    max_charge_kw: 70
    max_discharge_kw: 70
    min_soc: 0.2
    initial_soc: 0.5
    wear_cost_per_kwh: 3

  - id: genset
    kind: genset
    rated_kw: 30
    fuel: {name: diesel, price: 105}
    running_cost_per_h: 60
    start_cost: 150
    tank: {capacity_l: 400, refill_days: [sun, wed]}

feeders:
  - {id: north, length_m: 300, breaker_a: 40}
  - {id: south, length_m: 400, breaker_a: 40}
  - {id: bazaar, length_m: 150, breaker_a: 40}

cpus:
  - {id: plant, name: Power house, sources: [array, battery, genset], breakers: [north, south, bazaar]}
  - {id: clinic, name: Clinic, categories: [critical]}
  - {id: school, name: School, feeder: bazaar, categories: [lighting, fans, computer], sources: [school-roof]}
  - {id: market, name: Market, feeder: bazaar, categories: [lighting, fans, refrigerator, computer, heavy]}
  - {id: mill, name: Rice mill, feeder: bazaar, categories: [lighting, heavy]}
  - {id: pump, name: Irrigation pump, feeder: bazaar, categories: [heavy]}
  - {id: house-01, name: House 1, feeder: north, categories: [lighting, fans, refrigerator, computer, tv, heavy], sources: [roof-01]}
  - {id: house-02, name: House 2, feeder: south, categories: [lighting, fans, refrigerator, tv, heavy], sources: [roof-02]}
  - {id: house-03, name: House 3, feeder: north, categories: [lighting, fans, refrigerator, tv, heavy], sources: [roof-03]}
  - {id: house-04, name: House 4, feeder: south, categories: [lighting, fans, refrigerator, heavy], sources: [roof-04]}
  - {id: house-05, name: House 5, feeder: north, categories: [lighting, fans, refrigerator, tv, heavy], sources: [roof-05]}
  - {id: house-06, name: House 6, feeder: south, categories: [lighting, fans, refrigerator, computer, tv, heavy], sources: [roof-06]}
  - {id: house-07, name: House 7, feeder: north, categories: [lighting, fans, tv, heavy]}
  - {id: house-08, name: House 8, feeder: south, categories: [lighting, fans]}
  - {id: house-09, name: House 9, feeder: north, categories: [lighting, fans, refrigerator, tv]}
  - {id: house-10, name: House 10, feeder: south, categories: [lighting, fans, tv]}
  - {id: house-11, name: House 11, feeder: north, categories: [lighting, fans, computer, tv]}
  - {id: house-12, name: House 12, feeder: south, categories: [lighting, fans, refrigerator]}
  - {id: house-13, name: House 13, feeder: north, categories: [lighting, fans, tv]}
  - {id: house-14, name: House 14, feeder: south, categories: [lighting, fans, tv, heavy]}
  - {id: house-15, name: House 15, feeder: north, categories: [lighting, fans, refrigerator, tv]}
  - {id: house-16, name: House 16, feeder: south, categories: [lighting, fans, computer]}
  - {id: house-17, name: House 17, feeder: north, categories: [lighting, fans, tv]}
  - {id: house-18, name: House 18, feeder: south, categories: [lighting, fans, refrigerator, tv]}
  - {id: house-19, name: House 19, feeder: north, categories: [lighting, fans, tv]}
  - {id: house-20, name: House 20, feeder: south, categories: [lighting, fans]}

# New accounts get the first. With it, all that roofs give is bought and all that is used is sold.
tariffs:
  - id: household
    price: 30
    generation: {metering: gross, price: 20}
    fixed_charge: 50
    connection_fee: 500

  - id: prepaid
    price: 32
    blocks: [{up_to_kwh: 15, price: 24}]
    prepaid: {warn_below: 100, grace: 24h}

  - id: business
    price: 26
    periods: [{hours: 17:00-23:00, price: 38}]
    demand_charge: 60
