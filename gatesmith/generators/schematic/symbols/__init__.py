"""Library symbols, drawn from part data."""
