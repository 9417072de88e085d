"""The DuckDB file, the Parquet files and the history."""
