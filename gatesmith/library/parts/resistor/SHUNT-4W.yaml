format: 1
name: SHUNT-4W
based_on: SHUNT-2W
description: Metal-strip current shunt, size 4527 as Vishay WSR5
footprint: Resistor_SMD:R_Shunt_Vishay_WSR2_WSR3
value_range: [1m, 0.3]
rank: 2
ratings:
  power: {unit: W, max: 4, basis: purchase}
evidence: {pinout: confirmed, footprint: confirmed, sources: [KiCad 9 footprint library]}
