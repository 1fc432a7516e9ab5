"""Gatesmith: one inverter description gives a KiCad project, SPICE checks and an isolation proof."""
