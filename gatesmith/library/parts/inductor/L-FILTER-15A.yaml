format: 1
name: L-FILTER-15A
description: Output filter inductor, one layer on a powder toroid, wound to order
kind: inductor
prefix: L
symbol: inductor
footprint: Inductor_THT:L_Toroid_Vertical_L25.4mm_W14.7mm_P12.20mm_Vishay_TJ5_BigPads
pins: 2
value_unit: H
value_range: [100n, 1m]
tolerance: 5%
ratings:
  voltage: {between: [1, 2], min: -1200, max: 1200, basis: purchase}
  current: {unit: A, max: 15, basis: purchase, note: "peak, with the inductance still in tolerance"}
evidence:
  pinout: confirmed
  footprint: provisional
  note: Wound to order. The land is that of a stock toroid of about the right size.
