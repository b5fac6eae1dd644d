# A household with rooftop solar. Its meter is on RS-485, its inverter on the local network, and its relays on the pins.
format: 1
microgrid: demo
cpu: house-01

meter: {profile: eastron-sdm230, serial: /dev/ttyUSB0, baud: 9600, unit: 1}

sources:
  - {id: roof-01, kind: pv, profile: sunspec, tcp: "192.168.1.21:502", unit: 126, rated_kw: 2}

# This meter dies with its wire, so a voltage relay tells of a blackout.
supply_dead: {pin: 16, active_low: true}

# Most important first. Many relay boards switch on when the pin is low.
relays:
  - {category: lighting, pin: 17, active_low: true}
  - {category: fans, pin: 27, active_low: true}
  - {category: refrigerator, pin: 22, active_low: true}
  - {category: tv, pin: 23, active_low: true}
  - {category: heavy, pin: 24, active_low: true}
