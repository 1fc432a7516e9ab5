"""Gate drivers, the input stages that feed them, and their supplies."""
