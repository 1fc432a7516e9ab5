"""Where symbols, wires and labels go."""
