# Modbus TCP. Give the unit id of the inverter/charger; the system's own figures are always at unit 100.
# The power is the battery's, so solar on the DC side shows as less load. There are no energy counters.
format: 1
title: Victron inverter/charger behind a GX device
kinds: [battery]
verified: documents
scan_order: 30
units: [227, 228, 242, 246]
no_value: {uint16: 0xFFFF}
pacing: {longest_gap: 2, every: 1s, repeat: 5s, timeout: 1s}

# A value that is missing reads as 0, so the battery's count only while it has a voltage.
points:
  battery_v: {unit: 100, at: 840, type: uint16, scale: 0.1}
  power_w: {unit: 100, at: 842, type: int16, scale: -1, if: {battery_v: {from: 1}}}
  soc: {unit: 100, at: 843, type: uint16, scale: 0.01, if: {battery_v: {from: 1}}}
  ess_mode: {unit: 100, at: 2902, type: uint16}
  voltage_v: {at: 15, type: uint16, scale: 0.1}
  frequency_hz: {at: 21, type: int16, scale: 0.01}
  status: {at: 31, type: uint16}
  switch: {at: 33, type: uint16}
  setpoint: {at: 37, type: int16, scale: -1}

state:
  - {is: stopped, if: {status: 0}}
  - {is: fault, if: {status: 2}}
  - {is: running, if: {status: {from: 1}}}

# The setpoint is the power at the AC input of the first phase. It is not kept in flash, and lapses unless repeated.
# Choose ESS mode 3, external control, on the GX: Jonaki never changes that setting.
actions:
  limit:
    - {set: setpoint, to: watts, least: -32000, most: 32000, if: {ess_mode: 3}}

identify: {switch: {from: 1, to: 4}, battery_v: {from: 10, to: 70}, voltage_v: {from: 80, to: 300}}

samples:
  - registers: {15: 08FD, 21: 145A, 31: 0009, 840: 0200 FEDB FA24 0040}
    reads: {state: running, power_w: 1500, soc: 0.64, voltage_v: 230.1, frequency_hz: 52.1}
  - registers: {840: 0000 0000 0000 0000}
    reads: {state: stopped, power_w: none, soc: none}
