"""Checks that need no simulator, on our circuits and on imported ones."""
