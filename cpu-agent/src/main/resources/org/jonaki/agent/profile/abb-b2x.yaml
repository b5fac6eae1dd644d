# That positive power is import is not confirmed: check it with `jonaki agent doctor`.
format: 1
title: ABB B21, B23 and B24, meter
kinds: [meter]
verified: documents
scan_order: 80
rated_kw: 75
no_value: {uint16: 0xFFFF, int16: 0x7FFF, uint32: 0xFFFFFFFF, int32: 0x7FFFFFFF, uint64: 0xFFFFFFFFFFFFFFFF}

points:
  voltage_v: {at: 0x5B00, type: uint32, scale: 0.1}
  current_a: {at: 0x5B0C, type: uint32, scale: 0.01}
  power_w: {at: 0x5B14, type: int32, scale: 0.01}
  frequency_hz: {at: 0x5B2C, type: uint16, scale: 0.01}
  power_factor: {at: 0x5B3A, type: int16, scale: 0.001}
  import_wh: {at: 0x5000, type: uint64, scale: 10}
  export_wh: {at: 0x5004, type: uint64, scale: 10}
  type_name: {at: 0x8960, type: uint32}

# "B21 ", "B23 " and "B24 "
identify: {type_name: [0x42323120, 0x42323320, 0x42323420]}

samples:
  - registers: {0x5B00: 0000 08F9, 0x5B14: FFFD B5F7, 0x5B2C: 1386, 0x5000: 0000 0000 000D 12F5 FFFF FFFF FFFF FFFF}
    reads: {voltage_v: 229.7, power_w: -1500.25, frequency_hz: 49.98, import_wh: 8568210, export_wh: none}
