"""Cells to numbers, units, periods and countries."""
