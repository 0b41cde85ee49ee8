"""From a survey and its plate model to the vehicles seen at every site."""

from platematch._moved import moved_from

__getattr__ = moved_from(__name__)
