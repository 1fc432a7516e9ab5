"""Clearance, creepage and solid insulation, measured on a laid-out board."""
