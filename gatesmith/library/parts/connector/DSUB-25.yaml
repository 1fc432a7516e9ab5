format: 1
name: DSUB-25
description: "D-sub socket, 25 ways"
kind: connector
prefix: J
symbol: connector
footprint: Connector_Dsub:DSUB-25_Socket_Vertical_P2.77x2.84mm
pins: 25
evidence: {pinout: confirmed, footprint: confirmed, sources: [KiCad 9 footprint library]}
