# A small village in which the power house, the clinic and the mill have main contactors.
format: 1
name: Backup village
timezone: Asia/Dhaka
currency: BDT

sources:
  - {id: array, kind: pv, rated_kw: 20}
  - {id: battery, kind: battery, capacity_kwh: 60, max_charge_kw: 30, max_discharge_kw: 30}
  - {id: genset, kind: genset, rated_kw: 15, fuel: {price: 105}, start_cost: 100}
  - {id: clinic-battery, kind: battery, capacity_kwh: 10, max_charge_kw: 5, max_discharge_kw: 5}
  - {id: shop-battery, kind: battery, capacity_kwh: 8, max_charge_kw: 4, max_discharge_kw: 4}
  - {id: shop-roof, kind: pv, rated_kw: 2}

feeders:
  - {id: bazaar, length_m: 150, breaker_a: 20}

cpus:
  - {id: plant, name: Power house, sources: [array, battery, genset], contactor: sync-check, forms_grid: true}
  - {id: clinic, name: Clinic, feeder: bazaar, categories: [critical, lighting], sources: [clinic-battery], contactor: sync-check}
  - {id: shop, name: Shop, feeder: bazaar, categories: [lighting, refrigerator], sources: [shop-battery, shop-roof], contactor: plain}
  - {id: mill, name: Rice mill, categories: [lighting, heavy], contactor: plain}
  - {id: house, name: House, count: 6, categories: [lighting, fans, tv]}
