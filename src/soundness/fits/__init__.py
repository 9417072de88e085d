"""What the dbt Python models call: tables in, `stats` or `intake` at work, a table out."""
