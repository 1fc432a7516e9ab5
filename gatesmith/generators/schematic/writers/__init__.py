"""Write a drawing as KiCad files and as SVG."""
