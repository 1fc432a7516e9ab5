"""Current, voltage and temperature sensing."""
