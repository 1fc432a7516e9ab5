"""Parts as YAML, their SPICE models, and the loader that finds them in the package and in users' folders."""

from gatesmith.library.loader import Library

__all__ = ["Library"]
