# The middle one of three villages in a chain. It follows hill, and leads delta.
format: 1
id: ford
name: Ford
timezone: Asia/Dhaka
currency: BDT

sources:
  - {id: ford-array, kind: pv, rated_kw: 40}
  - {id: ford-battery, kind: battery, capacity_kwh: 100, max_charge_kw: 25, max_discharge_kw: 25}
  - {id: ford-genset, kind: genset, rated_kw: 25, fuel: {price: 105}, start_cost: 150}

ties:
  - {id: hill-ford, neighbour: hill, follows: true, length_m: 600, breaker_a: 40}
  - {id: ford-delta, neighbour: delta, length_m: 900, breaker_a: 32}

cpus:
  - {id: ford-plant, name: Power house, sources: [ford-array, ford-battery, ford-genset], breakers: [hill-ford, ford-delta], trims: true}
  - {id: ford-clinic, name: Clinic, categories: [critical]}
  - {id: ford-house, name: House, count: 4, categories: [lighting, fans, tv]}
