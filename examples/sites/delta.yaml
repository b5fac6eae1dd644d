# The last of three villages in a chain. It has no genset, and follows ford.
format: 1
id: delta
name: Delta
timezone: Asia/Dhaka
currency: BDT

sources:
  - {id: delta-array, kind: pv, rated_kw: 30}
  - {id: delta-battery, kind: battery, capacity_kwh: 50, max_charge_kw: 20, max_discharge_kw: 20}

ties:
  - {id: ford-delta, neighbour: ford, follows: true, length_m: 900, breaker_a: 32}

cpus:
  - {id: delta-plant, name: Power house, sources: [delta-array, delta-battery], breakers: [ford-delta], trims: true}
  - {id: delta-clinic, name: Clinic, categories: [critical]}
  - {id: delta-house, name: House, count: 4, categories: [lighting, fans, tv]}
