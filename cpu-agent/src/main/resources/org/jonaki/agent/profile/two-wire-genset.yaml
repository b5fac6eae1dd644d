# A contact on the remote-start input: closed is run, open is stop. The genset's own controller must be in auto, and
# does the cranking, warm-up and cool-down. The contact tells nothing, so a meter at the terminals shows what happens.
format: 1
title: Genset with a two-wire start
kinds: [genset]
verified: documents
scan_order: 60
contact: {meter: eastron-sdm230, start_within: 90s, warm_up: 45s, stop_within: 10min}

samples:
  # The meter's registers. What it counts as import is what the genset has given.
  - registers: {0x0000: 4364 0000, 0x000C: 4583 4000, 0x0046: 424A 0000 444B 2000}
    reads: {voltage_v: 228, power_w: 4200, frequency_hz: 50.5, export_wh: 812500}
