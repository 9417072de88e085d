"""Arrays to estimates. Knows nothing of dbt, DuckDB or files."""
