# Inputs from A. H. Khan's MSc thesis (BUET, 2014), section 6.6. Its program has ten times the resistance of its text.
format: 1
study: tie-line
name: 10 kW to the next village

voltage_v: 230
frequency_hz: 50
load_kw: 10
power_factor: 0.8
radius_mm: 10
spacing_mm: 500
length_m: {from: 100, to: 1000, step: 100}
max_drop: 0.05

cases:
  - id: aluminium
  - {id: as-programmed, set: {loop_ohm_per_km: 1.7719}}
