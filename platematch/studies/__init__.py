"""Measurements of the estimators, run by scripts/reproduce.py."""
