format: 1
name: L-COUPLED-120A
based_on: L-COUPLED-15A
footprint: Gatesmith:Choke_3_Phase_90mm
land:
  body: {size: [90, 90]}
  dual_row: {positions: 6, pitch: 26, span: 74, size: [8, 8], drill: 4.5}
ratings:
  current: {unit: A, max: 120, basis: purchase, note: "peak, with the inductance still in tolerance"}
evidence:
  note: Wound to order. Pin order and land are placeholders until the winder gives a drawing.
