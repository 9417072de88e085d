"""A layout's keys and values to checked rows."""
