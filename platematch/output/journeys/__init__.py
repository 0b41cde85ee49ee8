"""Journeys as terminal text, tables or an HTML page."""
