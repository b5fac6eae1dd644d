# ComAp's maps differ by family and can change with the configuration. Compare this one with the list that the
# controller exports, and copy and edit it if they differ.
format: 1
title: ComAp InteliLite 4 genset controller
kinds: [genset]
verified: documents
scan_order: 50
no_value: {uint16: 0x8000, int16: 0x8000, uint32: 0x80000000}

points:
  power_w: {at: 1020, type: int16, scale: 1000}
  frequency_hz: {at: 1036, type: uint16, scale: 0.1}
  voltage_v: {at: 1037, type: uint16}
  fuel_level: {at: 1055, type: uint16, scale: 0.01}
  export_wh: {at: 1263, type: uint32, scale: 1000}
  engine: {at: 1298, type: uint16}
  identity: {at: 1307, type: uint32, read: 16}
  mode: {at: 1382, type: uint16}
  run_request: {table: coil, at: 4700, type: uint16}

state:
  - {is: manual, if: {mode: {not: 2}}}
  - {is: manual, if: {engine: 14}}
  - {is: fault, if: {engine: [2, 12]}}
  - {is: stopped, if: {engine: 1}}
  # 7 is running with its breaker open.
  - {is: starting, if: {engine: [3, 4, 5, 6, 7]}}
  - {is: running, if: {engine: [8, 9, 15]}}
  - {is: stopping, if: {engine: [10, 11, 16]}}

actions:
  start:
    - {set: run_request, to: 1, if: {mode: 2}}
  stop:
    - {set: run_request, to: 0}

# "Inte"
identify: {identity: 0x496E7465}

samples:
  - registers: {1020: 0012, 1036: 01F3 00E7, 1055: 8000, 1263: 0001 11EB, 1298: 0008, 1382: 0002}
    reads: {state: running, power_w: 18000, frequency_hz: 49.9, voltage_v: 231, fuel_level: none, export_wh: 70123000}
