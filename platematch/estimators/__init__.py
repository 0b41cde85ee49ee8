"""The three estimators and their errors."""

from platematch._moved import moved_from

__getattr__ = moved_from(__name__)
