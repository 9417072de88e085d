"""Publishing the warehouse to a PostgreSQL database."""
