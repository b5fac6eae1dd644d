# A household with rooftop solar. Its meter and inverter are on the local network; its relays are on the Pi's pins.
format: 1
microgrid: demo
cpu: house-01
broker: tcp://192.168.1.10:1883

meter: {profile: eastron-sdm230, tcp: "192.168.1.20:502", unit: 1}

sources:
  - {id: roof-01, kind: pv, profile: sunspec, tcp: "192.168.1.21:502", unit: 126, rated_kw: 2}

# Most important first. Many relay boards switch on when the pin is low.
relays:
  - {category: lighting, pin: 17, active_low: true}
  - {category: fans, pin: 27, active_low: true}
  - {category: refrigerator, pin: 22, active_low: true}
  - {category: tv, pin: 23, active_low: true}
  - {category: heavy, pin: 24, active_low: true}
