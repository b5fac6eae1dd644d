# 9600 baud, 8N1. It reads positive whichever way the power flows, so it is no use for a battery or the line. It runs
# from the wire that it measures, and so falls silent when that is dead.
format: 1
title: Peacefair PZEM-004T v3, single-phase meter on TTL serial
kinds: [meter]
verified: dump
scan_order: 120
rated_kw: 25
table: input
word_order: low-first
pacing: {longest_read: 10, longest_gap: 10}

points:
  voltage_v: {at: 0, type: uint16, scale: 0.1, read: 10}
  current_a: {at: 1, type: uint32, scale: 0.001}
  power_w: {at: 3, type: uint32, scale: 0.1}
  import_wh: {at: 5, type: uint32, wraps_at: 10000000}
  frequency_hz: {at: 7, type: uint16, scale: 0.1}
  power_factor: {at: 8, type: uint16, scale: 0.01}

identify: {voltage_v: {from: 80, to: 260}, frequency_hz: {from: 45, to: 65}, power_factor: {to: 1}}

samples:
  # A published reply of a real PZEM-004T.
  - registers: {0: 08D1 006C 0000 00F4 0000 0026 0000 01F4 0064 0000}
    reads: {voltage_v: 225.7, current_a: 0.108, power_w: 24.4, import_wh: 38, export_wh: none, frequency_hz: 50, power_factor: 1}
