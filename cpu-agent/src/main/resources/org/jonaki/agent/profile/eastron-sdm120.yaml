# Shipped at 2400 baud, 8N1, which is too slow for shedding on frequency: set it to 9600.
format: 1
title: Eastron SDM120, single-phase meter
kinds: [meter]
verified: documents
scan_order: 110
rated_kw: 25
table: input
pacing: {longest_read: 60, longest_gap: 12}

# The "total power" at 0x0034 is always 0 on a single-phase meter, and the "total energy" at 0x0156 is a setting.
points:
  voltage_v: {at: 0x0000, type: float32}
  current_a: {at: 0x0006, type: float32}
  power_w: {at: 0x000C, type: float32}
  reactive_var: {at: 0x0018, type: float32}
  power_factor: {at: 0x001E, type: float32}
  frequency_hz: {at: 0x0046, type: float32}
  import_wh: {at: 0x0048, type: float32, scale: 1000}
  export_wh: {at: 0x004A, type: float32, scale: 1000}

identify: {voltage_v: {from: 80, to: 300}, frequency_hz: {from: 45, to: 65}}

samples:
  - registers: {0x0000: 4365 8000, 0x000C: C35D 0000, 0x0046: 424D 0000 45A7 D0CD 4148 0000}
    reads: {voltage_v: 229.5, power_w: -221, frequency_hz: 51.25, import_wh: 5370100, export_wh: 12500}
