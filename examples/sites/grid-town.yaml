# A market town on a weak spur of the national grid.
format: 1
id: town
name: Grid town
timezone: Asia/Dhaka
currency: BDT

sources:
  - {id: array, kind: pv, rated_kw: 50}
  - {id: battery, kind: battery, capacity_kwh: 80, max_charge_kw: 40, max_discharge_kw: 40, wear_cost_per_kwh: 5}
  - {id: genset, kind: genset, rated_kw: 30, fuel: {price: 105}, start_cost: 150}
  - {id: grid, kind: grid, max_import_kw: 25, max_export_kw: 15, import_price: 9, export_price: 4}

cpus:
  - {id: plant, name: Power house, sources: [array, battery, genset, grid], trims: true}
  - {id: clinic, name: Clinic, categories: [critical]}
  - {id: house, name: House, count: 6, categories: [lighting, fans, tv, heavy]}
