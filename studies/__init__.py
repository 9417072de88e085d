"""The commands behind the results in the docs, and those that refit the shipped models."""
