# Your village. Put your own plant in place of these figures, check the file with `jonaki check`, and restart the
# controller. Households need no entry here: they join with a code.
format: 1
id: village # CPUs know the village by this, so settle it before the first one joins
name: My village
timezone: UTC # Such as Asia/Dhaka
voltage_v: 230
frequency_hz: 50

# Most important first. The first is never shed.
categories: [critical, lighting, fans, refrigerator, computer, tv, heavy]

sources:
  - {id: array, kind: pv, rated_kw: 20}
  - {id: battery, kind: battery, capacity_kwh: 60, max_charge_kw: 20, max_discharge_kw: 20, min_soc: 0.2}
  # - {id: genset, kind: genset, rated_kw: 15, fuel: {name: diesel, price: 1.1}}

# feeders:
#   - {id: north, length_m: 400}

# The CPUs that run the plant. Each source is wired to one of them.
cpus:
  - {id: plant, name: Power house, sources: [array, battery]}
