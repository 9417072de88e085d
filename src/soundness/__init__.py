"""A dbt + DuckDB warehouse for bank safety and financial stability."""

__version__ = "0.1.0"
