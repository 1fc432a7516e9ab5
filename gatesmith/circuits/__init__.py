"""Blocks and whole designs. They know no file format and no simulator."""
