# A made-up market town at the end of a weak line: solar, a battery, two like diesels and a biogas engine.
format: 1
name: River market
timezone: Asia/Dhaka
currency: BDT

# Most important first. Only a category with a value of lost load is ever shed to save money.
categories:
  - {id: critical, share: 0.1}
  - {id: lighting, share: 0.35}
  - {id: fans, share: 0.35, value_of_lost_load: 150}
  - {id: pumps, share: 0.2, value_of_lost_load: 40}

sources:
  - {id: array, kind: pv, rated_kw: 30}

  - id: battery
    kind: battery
    capacity_kwh: 50
    max_charge_kw: 25
    max_discharge_kw: 25
    wear_cost_per_kwh: 3

  - id: line
    kind: grid
    max_import_kw: 6
    max_export_kw: 6
    import_price: 9
    export_price: 5
    tariff:
      - {hours: [17:00-23:00], import_price: 14}
      - {hours: [23:00-05:00], import_price: 7}
    outages: [19:00-21:00, fri 08:00-16:00]

  - id: diesel-1
    kind: genset
    rated_kw: 12
    fuel: {price: 105}
    running_cost_per_h: 25
    start_cost: 60
    min_run: 1h
    min_rest: 30min
    quiet_hours: [23:00-05:00]

  - id: diesel-2
    kind: genset
    rated_kw: 12
    fuel: {price: 105}
    running_cost_per_h: 25
    start_cost: 60
    min_run: 1h
    min_rest: 30min
    quiet_hours: [23:00-05:00]

  # Its fuel is measured in cubic metres. Nobody tends the digester at night.
  - id: biogas
    kind: genset
    rated_kw: 5
    min_load: 0.4
    fuel: {name: biogas, price: 20, idle_per_rated_kwh: 0.15, per_kwh: 0.55}
    running_cost_per_h: 20
    start_cost: 30
    min_run: 2h
    min_rest: 1h
    off_hours: [22:00-06:00]

dispatch:
  strategy: predictive
  reserve: 0.1
