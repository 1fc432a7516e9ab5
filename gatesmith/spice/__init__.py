"""Decks cut from a circuit, and their runs in ngspice."""
