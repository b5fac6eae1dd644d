# The power house: an array, the battery that forms the village's grid, and two gensets.
format: 1
microgrid: char-kukri
cpu: plant
forms_grid: true

meter: {profile: eastron-sdm630, serial: /dev/ttyUSB0, unit: 1}

sources:
  - {id: array, kind: pv, profile: sunspec, tcp: "192.168.1.41:502", unit: 126, rated_kw: 25}
  - {id: battery, kind: battery, profile: sma-sunny-island, tcp: "192.168.1.42:502", unit: 3, rated_kw: 18}
  - {id: genset, kind: genset, profile: deep-sea-gencomm, rtu_tcp: "192.168.1.43:4001", unit: 10, rated_kw: 30}
  # Started by a contact on pin 5, and watched through the meter at its terminals.
  - {id: spare, kind: genset, profile: two-wire-genset, start: 5, meter: pzem-016, serial: /dev/ttyUSB1, unit: 1, rated_kw: 8}

fallback: {genset_start_soc: 0.35, genset_min_run: 30min}
