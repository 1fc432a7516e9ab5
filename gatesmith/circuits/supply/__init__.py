"""Low-voltage supplies and references."""
