# Inputs from A. H. Khan's MSc thesis (BUET, 2014), section 6.7 and appendix G.
format: 1
study: payback
name: An operator and 45 prosumers
currency: BDT

buy_price: {from: 10, to: 30, step: 1}
sell_price: [20, 25, 30, 35]
kwh_per_kwp: 1300

operator:
  investment: 6500000
  connection_fees: 1000000
  kwp: 10
  loss_share: 0.04
  diesel_share: 0.3
  diesel_per_kwh: 15
  cost_per_year: 400000

prosumers: {count: 45, kwp: 2, investment: 160000, upkeep_share: 0.02}
