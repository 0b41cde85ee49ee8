"""The journeys that were lost to misreads, or to passes that left no row."""
