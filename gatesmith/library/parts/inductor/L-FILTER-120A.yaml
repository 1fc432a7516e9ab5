format: 1
name: L-FILTER-120A
based_on: L-FILTER-15A
footprint: Gatesmith:Toroid_70x36mm_P32mm
land:
  body: {size: [36, 70]}
  in_line: {positions: 2, pitch: 32, size: [8, 8], drill: 4.5}
ratings:
  current: {unit: A, max: 120, basis: purchase, note: "peak, with the inductance still in tolerance"}
evidence:
  pinout: confirmed
  footprint: provisional
  note: Wound to order. The land is a placeholder until the winder gives a drawing.
