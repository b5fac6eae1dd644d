# The first of three villages in a chain: hill, ford and delta. It has the national grid, and leads ford.
format: 1
id: hill
name: Hill
timezone: Asia/Dhaka
currency: BDT

sources:
  - {id: hill-array, kind: pv, rated_kw: 10}
  - {id: hill-battery, kind: battery, capacity_kwh: 60, max_charge_kw: 20, max_discharge_kw: 20, wear_cost_per_kwh: 5}
  - {id: grid, kind: grid, max_import_kw: 30, max_export_kw: 25, import_price: 9, export_price: 4}

ties:
  - {id: hill-ford, neighbour: ford, length_m: 600, breaker_a: 40}

cpus:
  - {id: hill-plant, name: Power house, sources: [hill-array, hill-battery, grid], breakers: [hill-ford], trims: true}
  - {id: hill-clinic, name: Clinic, categories: [critical]}
  - {id: hill-house, name: House, count: 4, categories: [lighting, fans, tv]}
