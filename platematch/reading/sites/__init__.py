"""Decide which site each scanned row belongs to."""
