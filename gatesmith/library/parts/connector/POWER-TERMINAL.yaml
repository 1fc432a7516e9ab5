format: 1
name: POWER-TERMINAL
description: "Single screw terminal, M4"
kind: connector
prefix: J
symbol: connector
footprint: TerminalBlock_Wuerth:Wuerth_REDCUBE-THR_WP-THRBU_74650194_THR
pins: 1
manufacturer: Wurth Elektronik
mpn: "74650194"
ratings:
  current: {unit: A, max: 85, basis: recalled}
evidence: {pinout: confirmed, footprint: confirmed, sources: [KiCad 9 footprint library]}
