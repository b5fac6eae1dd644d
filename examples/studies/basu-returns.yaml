# Inputs from Basu, Chowdhury and Chowdhury, "Value-based operational strategy at the planning of CHP-based
# micro-grid" (2010), table 8: its paybacks, for each 1,000 gained in a year.
format: 1
study: returns
name: What a payback means

economics: {years: 20, discount_rate: 0.1, inflation: 0.03}
investments:
  - {id: 6-bus-peak, investment: 1643, gain_per_year: 1000}
  - {id: 6-bus-electric, investment: 2700, gain_per_year: 1000}
  - {id: 6-bus-thermal, investment: 3800, gain_per_year: 1000}
  - {id: 14-bus-peak, investment: 1546, gain_per_year: 1000}
  - {id: 14-bus-electric, investment: 2699, gain_per_year: 1000}
  - {id: 14-bus-thermal, investment: 3440, gain_per_year: 1000}
