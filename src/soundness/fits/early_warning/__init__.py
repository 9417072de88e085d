"""Trends, cycles and crisis warnings."""
