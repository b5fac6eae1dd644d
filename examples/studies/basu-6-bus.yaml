# Inputs from Basu, Chowdhury and Chowdhury, "Value-based operational strategy at the planning of CHP-based
# micro-grid" (2010), tables 1 and 2.
format: 1
study: load-flow
name: Six buses, meshed

network:
  base_kva: 100
  buses:
    - {id: 1}
    - {id: 2, load_kw: 20, load_kvar: 6.5}
    - {id: 3, load_kw: 85, load_kvar: 27.9}
    - {id: 4, load_kw: 40, load_kvar: 13.12}
    - {id: 5, load_kw: 20, load_kvar: 6.5}
    - {id: 6, load_kw: 20, load_kvar: 6.5}
  lines:
    - {id: 1, from: 1, to: 3, r_pu: 0.0342, x_pu: 0.18, b_pu: 0.0106}
    - {id: 2, from: 3, to: 4, r_pu: 0.114, x_pu: 0.6, b_pu: 0.0352}
    - {id: 3, from: 1, to: 2, r_pu: 0.0912, x_pu: 0.48, b_pu: 0.0282}
    - {id: 4, from: 3, to: 4, r_pu: 0.0228, x_pu: 0.12, b_pu: 0.0071}
    - {id: 5, from: 3, to: 5, r_pu: 0.0228, x_pu: 0.12, b_pu: 0.0071}
    - {id: 6, from: 1, to: 3, r_pu: 0.0342, x_pu: 0.18, b_pu: 0.0106}
    - {id: 7, from: 2, to: 4, r_pu: 0.114, x_pu: 0.6, b_pu: 0.0352}
    - {id: 8, from: 4, to: 5, r_pu: 0.0228, x_pu: 0.12, b_pu: 0.0071}
    - {id: 9, from: 5, to: 6, r_pu: 0.0228, x_pu: 0.12, b_pu: 0.0071}

cases:
  - id: as-printed
  - {id: line-2-from-bus-2, set: {network.lines.2.from: 2}}
