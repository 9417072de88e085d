"""Files to rows. Knows nothing of statistics."""
