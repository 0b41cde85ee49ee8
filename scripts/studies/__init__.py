"""Studies that `scripts/reproduce.py` runs, on simulated surveys with a known truth."""
