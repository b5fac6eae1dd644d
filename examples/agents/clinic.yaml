# A clinic with a main contactor, and a battery that keeps it going when the line is dead.
# docs/wiring.md has the circuit. In the site file it has "contactor: sync-check".
format: 1
microgrid: backup-village
cpu: clinic

meter: {profile: eastron-sdm230, serial: /dev/ttyUSB0, unit: 1}
line_meter: {profile: eastron-sdm230, serial: /dev/ttyUSB1, unit: 1}

sources:
  - {id: clinic-battery, kind: battery, profile: sunspec, tcp: "192.168.1.31:502", unit: 1, rated_kw: 5}

contactor:
  close: 5
  feedback: {pin: 6, active_low: true}
  form: 12
  sync_permit: 13
  # These meters die with the wire that they measure, so voltage relays prove it dead.
  line_dead: {pin: 16, active_low: true}
  house_dead: {pin: 19, active_low: true}
  reset: {pin: 26, active_low: true}

relays:
  - {category: critical, pin: 17, active_low: true, feedback: {pin: 20, active_low: true}}
  - {category: lighting, pin: 27, active_low: true, feedback: {pin: 21, active_low: true}}

led: 4
