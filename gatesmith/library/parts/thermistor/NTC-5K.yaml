format: 1
name: NTC-5K
description: NTC thermistor, 5 kohm, B 3375 K
kind: thermistor
prefix: RT
symbol: thermistor
model: ntc
footprint: Resistor_SMD:R_0805_2012Metric
pins: 2
figures:
  r25: {min: 4950, typ: 5000, max: 5050, basis: purchase}
  beta: {min: 3341, typ: 3375, max: 3409, basis: purchase}
evidence: {pinout: confirmed, footprint: confirmed, sources: [standard chip size]}
