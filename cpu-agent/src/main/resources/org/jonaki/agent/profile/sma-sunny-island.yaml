# Modbus TCP, which must be switched on first. SMA allows five values every 10 s, which is too slow for protection, so
# fit a meter too. A unit that forms the island gives what the load takes, whatever its setpoint.
format: 1
title: SMA Sunny Island, battery inverter
kinds: [battery]
verified: documents
scan_order: 20
units: [3]
no_value: {int32: 0x80000000, uint32: 0xFFFFFFFF}
pacing: {most_values: 5, every: 10s, repeat: 30s, timeout: 2s}

points:
  power_w: {at: 30775, type: int32}
  voltage_v: {at: 30783, type: uint32, scale: 0.01}
  frequency_hz: {at: 30803, type: uint32, scale: 0.01}
  import_wh: {at: 30595, type: uint32}
  export_wh: {at: 30597, type: uint32}
  soc: {at: 30845, type: uint32, scale: 0.01}
  condition: {at: 30201, type: uint32, no_value: [0x00FFFFFD, 0xFFFFFFFF]}
  device_class: {at: 30051, type: uint32}
  # These two cannot be read, and are not kept in flash.
  setpoint: {at: 40149, type: int32}
  external_control: {at: 40151, type: uint32}

state:
  - {is: fault, if: {condition: 35}}
  - {is: stopped, if: {condition: 303}}
  - {is: running, if: {condition: [307, 455]}}

actions:
  limit:
    - {set: external_control, to: 802}
    - {set: setpoint, to: watts}
  lift:
    - {set: external_control, to: 803}

identify: {device_class: 8007}

samples:
  - registers: {30201: 0000 0133, 30595: 0001 6378 0001 4820, 30775: FFFF F63C, 30783: 0000 59E4, 30803: 0000 1414, 30845: 0000 0057}
    reads: {state: running, power_w: -2500, voltage_v: 230.12, frequency_hz: 51.4, soc: 0.87, import_wh: 91000, export_wh: 84000}
  - registers: {30201: 00FF FFFD, 30775: 8000 0000, 30845: FFFF FFFF}
    reads: {state: unknown, power_w: none, soc: none}
