"""The three estimators and their errors."""
