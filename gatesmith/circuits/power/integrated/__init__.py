"""Drives on a bridge IC: six switches and their drivers in one package, with no barrier before the controller."""
