"""Switches, the DC link, the mains input and output filters."""
