"""Count a table's rows, one by one or, if it is large, by whole columns."""
