# Shipped at 2400 or 9600 baud, 8N1.
format: 1
title: Eastron SDM230, single-phase meter
kinds: [meter]
verified: dump
scan_order: 100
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
  # A real meter, captured by Niels Basjes (github.com/nielsbasjes/modbus-devices).
  - registers: {0x0000: 436C 506C, 0x0006: 3CF7 0D7A, 0x000C: 40AB 14BE, 0x0018: C0A1 55B8, 0x001E: 3F3A 3F25, 0x0046: 4247 CE0C 4391 D042}
    reads: {voltage_v: 236.314, current_a: 0.030, power_w: 5.346, reactive_var: -5.042, power_factor: 0.728, frequency_hz: 49.951, import_wh: 291627, export_wh: 0}
