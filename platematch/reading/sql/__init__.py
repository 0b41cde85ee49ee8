"""The queries that tally a log, and the embedded DuckDB that runs them."""
