# Shipped at 9600 baud, 8N1. The EM24 on RS-485 has another map.
format: 1
title: Carlo Gavazzi EM330 and EM340, three-phase meter
kinds: [meter]
verified: documents
scan_order: 70
rated_kw: 75
table: input
word_order: low-first
no_value: {int32: 0x7FFFFFFF, int16: 0x7FFF}
pacing: {longest_read: 20, longest_gap: 18, timeout: 600ms}

points:
  voltage_v: {at: 0x00, type: int32, scale: 0.1}
  current_a: {at: 0x0C, type: int32, scale: 0.001}
  power_w: {at: 0x28, type: int32, scale: 0.1}
  reactive_var: {at: 0x2C, type: int32, scale: 0.1}
  power_factor: {at: 0x31, type: int16, scale: 0.001}
  frequency_hz: {at: 0x33, type: int16, scale: 0.1}
  import_wh: {at: 0x34, type: int32, scale: 100}
  export_wh: {at: 0x4E, type: int32, scale: 100}
  # Only when it is read alone; otherwise it is half of a voltage.
  model: {at: 0x0B, type: uint16}

identify: {model: [331, 332, 335, 336, 341, 345, 346]}

samples:
  - registers: {0x00: 0900 0000, 0x28: F75E FFFF, 0x31: FC4A, 0x33: 01F5 E240 0001, 0x4E: 004E 0000}
    reads: {voltage_v: 230.4, power_w: -221, power_factor: 0.95, frequency_hz: 50.1, import_wh: 12345600, export_wh: 7800}
  - registers: {0x28: FFFF 7FFF}
    reads: {power_w: none}
