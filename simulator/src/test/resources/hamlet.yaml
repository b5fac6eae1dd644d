# Small enough to start in a moment, with one CPU of each kind.
format: 1
name: Hamlet
timezone: UTC

categories: [critical, lighting, fans, heavy]

sources:
  - {id: array, kind: pv, rated_kw: 40}
  - {id: roof, kind: pv, rated_kw: 4}
  - {id: battery, kind: battery, capacity_kwh: 140, max_charge_kw: 70, max_discharge_kw: 70, min_soc: 0.2}
  - {id: genset, kind: genset, rated_kw: 30, fuel: {price: 1}, min_run: 5min, min_rest: 1min}

cpus:
  - {id: plant, sources: [array, battery, genset]}
  - {id: clinic, categories: [critical]}
  - {id: mill, categories: [lighting, heavy]}
  - {id: house-1, categories: [lighting, fans, heavy], sources: [roof]}
  - {id: house-2, categories: [lighting, fans]}

control: {lease: 12s, restore_step: 40s}
