"""Simulated surveys with known answers.

A `design` and its plates, from `fleets` or `registers`, are given to `drawing`. `trials` repeats
that, and `cordon` draws surveys with times.
"""

from typing import TYPE_CHECKING

from platematch._moved import moved_from
from platematch.simulation.design import Design
from platematch.simulation.drawing import (
    Misreading,
    Simulated,
    draw_survey,
    simulate,
    stream_sightings,
)
from platematch.simulation.fleets import Fleet, plate_source

if TYPE_CHECKING:  # at run time, the names that have moved are listed too
    __all__ = [
        "Design",
        "Fleet",
        "Misreading",
        "Simulated",
        "draw_survey",
        "plate_source",
        "simulate",
        "stream_sightings",
    ]
__getattr__ = moved_from(__name__)
