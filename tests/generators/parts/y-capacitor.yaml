format: 1
name: TEST-Y1
description: Class Y1 capacitor
kind: capacitor
prefix: C
symbol: capacitor
footprint: Gatesmith:Disc_P12.5mm
land:
  body: {size: [14, 6]}
  in_line: {positions: 2, pitch: 12.5, size: [2, 2], drill: 0.9}
pins: 2
value_unit: F
barrier:
  sides: {one: [1], other: [2]}
  symmetric: true
  grade: reinforced
  working_voltage: 1500
  creepage: 10
  clearance: 10
  material_group: I
  basis: {grade: purchase, working_voltage: purchase}
ratings:
  voltage: {between: [1, 2], min: -1500, max: 1500, derating: 1, basis: purchase}
evidence: {pinout: confirmed, footprint: confirmed}
