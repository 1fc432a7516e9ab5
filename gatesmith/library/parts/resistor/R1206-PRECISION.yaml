format: 1
name: R1206-PRECISION
based_on: R1206
description: Thin-film chip resistor
family: null
value_range: [10, 1M]
tolerance: 0.1%
drift: 25ppm
evidence: {pinout: confirmed, footprint: confirmed, sources: [standard chip size]}
