"""The losses to misreads alone, as the estimate `misread_corrected` allows for them."""

from collections.abc import Sequence
from dataclasses import replace

from platematch.core.arrays import Floats
from platematch.core.estimate import Estimate
from platematch.estimators.breakdown import Breakdown
from platematch.losses.routes import read_once as read_once
from platematch.losses.routes import restored_breakdown
from platematch.losses.stage import Losses, rates_found
from platematch.misreads.rates import Misreads


class Correction(Losses):
    """Misreads at the rate that was found, whether or not it is evident."""

    def __init__(self, misreads: Misreads, once: Sequence[float], sightings: Sequence[int]) -> None:
        super().__init__([1.0] * len(once), misreads, rates_found(misreads), once)
        self.sightings = sightings

    answer = Losses.everywhere

    def breakdown(self, as_read: Breakdown, routes: Floats | None, answer: Estimate) -> Breakdown:
        """Routes, pairs and "k or more". `routes` has every route as it was read."""
        same_method = answer if as_read.method == "occupancy" else None
        as_read = replace(as_read, by_route=routes)
        return restored_breakdown(self, as_read, self.sightings, same_method)
