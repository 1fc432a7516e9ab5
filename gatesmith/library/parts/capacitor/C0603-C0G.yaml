format: 1
name: C0603-C0G
based_on: C0603
description: Ceramic capacitor, C0G
value_range: [1p, 10n]
rank: 1
tolerance: 5%
evidence: {pinout: confirmed, footprint: confirmed, sources: [standard chip size]}
