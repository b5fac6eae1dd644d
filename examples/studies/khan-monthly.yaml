# Inputs from A. H. Khan's MSc thesis (BUET, 2014), chapter 5 and appendix E.
format: 1
study: monthly
name: Sun, wind and biogas for 100 families
currency: BDT

demand_kwh: [4400, 4400, 5350, 5250, 5500, 5800, 6400, 6000, 5850, 5400, 4450, 4150]
diesel_per_kwh: 20
years: 10
rank_by: total-cost

sources:
  - id: solar
    rated_kw: [1, 10, 15]
    capital_per_kw: 70000
    kwh_per_kw: [101, 99, 122, 124, 118, 102, 92, 94, 91, 101, 95, 97]
  - id: wind
    rated_kw: [0, 5, 10]
    capital_per_kw: 50000
    kwh_per_kw: [200, 207, 225, 220, 192, 196, 186, 291, 191, 207, 210, 210]
  - id: biogas
    rated_kw: [3, 8, 12]
    capital_per_kw: 20000
    kwh_per_kw: [160, 180, 170, 175, 165, 160, 165, 160, 155, 150, 155, 160]

sensitivity:
  rank_by: [cost-per-renewable-kwh, capital, renewable-share, surplus, mismatch]
