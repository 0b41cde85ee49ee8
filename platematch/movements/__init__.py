"""From a timed log to the journeys between its sites. `counting` lists the stages."""

from platematch._moved import moved_from

__getattr__ = moved_from(__name__)
