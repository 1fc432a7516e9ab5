format: 1
name: C-PULSE-2000V
based_on: C-PULSE-1000V
description: Polypropylene film and foil capacitor for pulses, 2000 V
footprint: Capacitor_THT:C_Rect_L31.5mm_W13.0mm_P27.50mm_MKS4
value_range: [100p, 47n]
ratings:
  voltage: {between: [1, 2], min: -2000, max: 2000, basis: purchase}
evidence: {pinout: confirmed, footprint: confirmed, sources: [KiCad 9 footprint library]}
