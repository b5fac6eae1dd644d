# Inputs from Basu, Chowdhury and Chowdhury, "Value-based operational strategy at the planning of CHP-based
# micro-grid" (2010), tables 2 and 3.
format: 1
study: load-flow
name: Fourteen buses, radial

network:
  base_kva: 1000
  buses:
    - {id: 1}
    - {id: 2, load_kw: 200, load_kvar: 65}
    - {id: 3, load_kw: 850, load_kvar: 279}
    - {id: 4, load_kw: 400, load_kvar: 131.2}
    - {id: 5, load_kw: 200, load_kvar: 65}
    - {id: 6, load_kw: 200, load_kvar: 65}
    - {id: 7, load_kw: 76, load_kvar: 16}
    - {id: 8, load_kw: 100, load_kvar: 30}
    - {id: 9, load_kw: 61, load_kvar: 16}
    - {id: 10, load_kw: 112, load_kvar: 75}
    - {id: 11, load_kw: 610, load_kvar: 90}
    - {id: 12, load_kw: 16, load_kvar: 61}
    - {id: 13, load_kw: 90, load_kvar: 59}
    - {id: 14, load_kw: 135, load_kvar: 61}
  lines:
    - {id: 1, from: 1, to: 2, r_pu: 0.0119, x_pu: 0.0414, b_pu: 0.0045}
    - {id: 2, from: 2, to: 3, r_pu: 0.0119, x_pu: 0.0414, b_pu: 0.0042}
    - {id: 3, from: 3, to: 4, r_pu: 0.0135, x_pu: 0.04211, b_pu: 0.0064}
    - {id: 4, from: 4, to: 5, r_pu: 0.0167, x_pu: 0.0845}
    - {id: 5, from: 5, to: 6, r_pu: 0.01938, x_pu: 0.05917}
    - {id: 6, from: 6, to: 7, r_pu: 0.0224, x_pu: 0.12}
    - {id: 7, from: 6, to: 8, r_pu: 0.03181, x_pu: 0.0845}
    - {id: 8, from: 7, to: 9, r_pu: 0.0342, x_pu: 0.17038}
    - {id: 9, from: 2, to: 10, r_pu: 0.0167, x_pu: 0.042, b_pu: 0.0085}
    - {id: 10, from: 10, to: 11, r_pu: 0.01938, x_pu: 0.05917, b_pu: 0.0264}
    - {id: 11, from: 11, to: 12, r_pu: 0.06701, x_pu: 0.17103, b_pu: 0.0173}
    - {id: 12, from: 12, to: 13, r_pu: 0.09498, x_pu: 0.1989}
    - {id: 13, from: 11, to: 14, r_pu: 0.08135, x_pu: 0.15581}
