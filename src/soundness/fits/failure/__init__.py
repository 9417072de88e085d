"""Bank failure models."""
