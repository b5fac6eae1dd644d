# The controller keeps its own warm-up and cool-down. The 4520 MKII lists the run request, but does not act on it.
format: 1
title: Deep Sea Electronics genset controller (GenComm)
kinds: [genset]
verified: documents
scan_order: 40
units: [10, 1]
# The top eight codes of each type stand for faults of the sender.
no_value: {uint16: {from: 0xFFF8}, uint32: {from: 0xFFFFFFF8}, int32: {from: 0x7FFFFFF8, to: 0x7FFFFFFF}}
pacing: {longest_gap: 2}

points:
  maker: {at: 768, type: uint16}
  mode: {at: 772, type: uint16}
  flags: {at: 774, type: uint16}
  fuel_level: {at: 1027, type: uint16, scale: 0.01}
  speed_rpm: {at: 1030, type: uint16}
  frequency_hz: {at: 1031, type: uint16, scale: 0.1}
  voltage_v: {at: 1032, type: uint32, scale: 0.1}
  engine: {at: 1408, type: uint16}
  power_w: {at: 1536, type: int32}
  reactive_var: {at: 1552, type: int32}
  export_wh: {at: 1800, type: uint32, scale: 100}
  key: {at: 4104, type: uint16}

state:
  - {is: manual, if: {mode: {not: 1}}}
  - {is: fault, if: {flags: {bits: 0x1800}}}
  - {is: stopped, if: {engine: [0, 5, 6]}}
  - {is: starting, if: {engine: [1, 2]}}
  - {is: running, if: {engine: 3}}
  - {is: stopping, if: {engine: 4}}
  # Some models do not tell the engine's state.
  - {is: running, if: {speed_rpm: {from: 101}}}
  - {is: stopped, if: {speed_rpm: {to: 100}}}

# A key goes together with its complement. A request left standing out of auto would start the engine under the hands
# of whoever returns it to auto.
actions:
  start:
    - {set: key, to: [35732, 29803], if: {mode: 1}}
  stop:
    - {set: key, to: [35733, 29802]}

identify: {maker: 1, mode: {to: 7}}

samples:
  - registers: {772: 0001 0000 0400, 1027: 0040 0000 0000 05DC 01F5 0000 0900, 1408: 0003, 1536: 0001 1170, 1552: 0000 2710, 1800: 0000 007B}
    reads: {state: running, power_w: 70000, reactive_var: 10000, voltage_v: 230.4, frequency_hz: 50.1, export_wh: 12300, fuel_level: 0.64}
  - registers: {772: 0001 0000 1000, 1027: FFFC, 1536: 7FFF FFFF}
    reads: {state: fault, power_w: none, fuel_level: none}
