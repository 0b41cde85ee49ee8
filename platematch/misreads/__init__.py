"""Misread plates: measure their rate from near matches, and put back the vehicles they lose."""

from platematch._moved import moved_from

__getattr__ = moved_from(__name__)
