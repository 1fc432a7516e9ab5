format: 1
name: AMC1300B
based_on: AMC1301
mpn: AMC1300BDWVR
figures:
  gain: {min: 8.1754, typ: 8.2, max: 8.2246, drift: 410u, basis: recalled, note: "0.3 % and 50 ppm/K"}
  offset: {min: -200u, typ: 0, max: 200u, drift: 3u, basis: recalled}
  clipping_input: {typ: 302.7m, basis: sibling, note: of the AMC1301}
  common_mode: {min: 1.39, typ: 1.44, max: 1.49, basis: sibling, note: of the AMC1301}
  failsafe_output: {typ: -2.563, basis: sibling, note: of the AMC1301}
  bandwidth: {min: 250k, typ: 310k}
  delay: {typ: 1.6u, max: 2.1u, basis: recalled, note: from 50 % to 50 %}
  hot_current: {typ: 7.2m, max: 9.8m, basis: recalled}
  cold_current: {typ: 5.3m, basis: sibling, note: of the AMC1301}
barrier:
  working_voltage: 2121
  impulse_voltage: 8000  # VIOSM of the AMC1306, which has the same working voltage
  cmti: 75 kV/us
  basis:
    working_voltage: recalled
    impulse_voltage: sibling
    cmti: recalled
    creepage: sibling
    clearance: sibling
    material_group: sibling
evidence:
  pinout: confirmed
  footprint: confirmed
  sources: [KiCad 9 symbol AMC1300BDWV, TI design guide TIDA-010025]
  note: The package and pin order are those of the AMC1301.
