format: 1
name: L-COUPLED-15A
description: Three filter windings in one sense on one powder toroid, wound to order; the value is each winding's
kind: inductor
prefix: L
symbol: box
model: coupled_choke
footprint: Gatesmith:Choke_3_Phase_40mm
land:
  body: {size: [40, 40]}
  dual_row: {positions: 6, pitch: 12, span: 32, size: [3, 3], drill: 1.6}
pins: {1: U1, 2: V1, 3: W1, 4: W2, 5: V2, 6: U2}
value_unit: H
value_range: [100n, 1m]
tolerance: 5%
figures:
  coupling: {min: 0.38, typ: 0.4, max: 0.42, basis: purchase, note: "each winding on its own third of the core"}
ratings:
  voltage: {min: -1200, max: 1200, basis: purchase, note: across a winding and between windings}
  current: {unit: A, max: 15, basis: purchase, note: "peak, with the inductance still in tolerance"}
evidence:
  note: Wound to order. Pin order and land are placeholders until the winder gives a drawing.
