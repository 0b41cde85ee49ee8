"""Plate models: how likely different vehicles are to share a partial plate."""
