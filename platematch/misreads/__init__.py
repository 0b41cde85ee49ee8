"""Misread plates: measure their rate from near matches, and put back the vehicles they lose."""
