"""Count a table's rows, in Python or, if it is large, in DuckDB."""
