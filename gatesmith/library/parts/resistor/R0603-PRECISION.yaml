format: 1
name: R0603-PRECISION
based_on: R0603
description: Thin-film chip resistor
family: null
value_range: [10, 1M]
tolerance: 0.1%
drift: 25ppm
evidence: {pinout: confirmed, footprint: confirmed, sources: [standard chip size]}
