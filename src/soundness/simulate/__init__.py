"""Simulated countries and banks, for trials and benchmarks. Nothing here is evidence of a model's skill."""
