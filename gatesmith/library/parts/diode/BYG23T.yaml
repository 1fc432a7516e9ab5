format: 1
name: BYG23T
description: Fast avalanche rectifier, 1300 V, 1 A
kind: diode
prefix: D
symbol: diode
model: diode
manufacturer: Vishay
mpn: BYG23T
footprint: Diode_SMD:D_SMA
pins: {1: K, 2: A}
ratings:
  reverse_voltage: {between: [K, A], max: 1300}
  current: {unit: A, max: 1}
  surge_current: {unit: A, max: 18}
figures:
  forward_voltage: {typ: 1.39, note: at 125 C}
  forward_current: 1
  resistance: {typ: 0.3, basis: assumed}
  emission: {typ: 2.5, basis: assumed}
  capacitance: {typ: 15p, basis: assumed}
  recovery_time: 75n
evidence:
  pinout: confirmed
  footprint: confirmed
  sources: [Vishay BYG23T-M3 datasheet]
  note: A band marks the cathode, which is pad 1 in KiCad.
