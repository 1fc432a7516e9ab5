"""Comparators and the logic that turns the switches off."""
