# Shipped at 9600 baud, 8N1. Some editions can be set to count in MWh, or to send the low word first: leave both off.
format: 1
title: Eastron SDM630, three-phase meter
kinds: [meter]
verified: documents
scan_order: 90
rated_kw: 75
table: input
pacing: {longest_read: 60, longest_gap: 20, pause: 60ms}

points:
  voltage_v: {at: 0x0000, type: float32}
  second_phase_v: {at: 0x0002, type: float32}
  current_a: {at: 0x0030, type: float32}
  power_w: {at: 0x0034, type: float32}
  reactive_var: {at: 0x003C, type: float32}
  power_factor: {at: 0x003E, type: float32}
  frequency_hz: {at: 0x0046, type: float32}
  import_wh: {at: 0x0048, type: float32, scale: 1000}
  export_wh: {at: 0x004A, type: float32, scale: 1000}

identify: {voltage_v: {from: 80, to: 300}, second_phase_v: {from: 80, to: 300}, frequency_hz: {from: 45, to: 65}}

samples:
  - registers: {0x0000: 4367 0000 4364 0000, 0x000C: 457A 0000, 0x0030: 4258 0000, 0x0034: 463F 6800, 0x003E: BF7A E148, 0x0046: 4248 0000 449A 5000 40C0 0000}
    reads: {voltage_v: 231, current_a: 54, power_w: 12250, power_factor: 0.98, frequency_hz: 50, import_wh: 1234500, export_wh: 6000}
