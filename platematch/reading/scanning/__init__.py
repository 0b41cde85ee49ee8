"""Count a table's rows, one by one or by whole columns."""
