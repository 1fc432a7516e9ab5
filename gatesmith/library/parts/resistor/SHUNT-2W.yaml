format: 1
name: SHUNT-2W
description: Metal-strip current shunt
kind: resistor
prefix: R
symbol: resistor
footprint: Resistor_SMD:R_2512_6332Metric
pins: 2
value_unit: ohm
value_range: [5m, 1]
family: shunt
rank: 1
tolerance: 1%
drift: 75ppm
ratings:
  power: {unit: W, max: 2, basis: purchase}
evidence: {pinout: confirmed, footprint: confirmed, sources: [standard chip size]}
