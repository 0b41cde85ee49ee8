"""Checks of the files in generated/ by their mathematics. docs/audit.md describes each."""
