# IDCOL's solar home systems, and their growth, as given in A. H. Khan's MSc thesis (BUET, 2014), appendix H.
format: 1
study: adoption
name: Prosumers at the pace of solar home systems

installations: [772, 15745, 36380, 63959, 101110, 170672, 285773, 455689, 780756, 1254923, 1700000, 2700000]
growth: 0.588235294
years: 20
kwp: 2
rates: [0.5, 0.8, 1, 1.5, 2]
