"""What every stage shares: the tally, an estimate with its error, periods, and small tools."""
