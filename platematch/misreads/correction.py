"""Put back the vehicles that misreads took off their routes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import prod, sqrt

import numpy as np

from platematch.arrays import Floats
from platematch.estimators.breakdown import Breakdown, Figure
from platematch.estimators.estimate import Estimate
from platematch.estimators.subsets import products, set_sizes, superset_sums
from platematch.misreads.rates import Misreads
from platematch.survey import Survey

_LEAST_UNSEEN = 0.25  # of the variance in which vehicles were lost, even if every loss left a trace


def read_once(survey: Survey, p2: float) -> list[float]:
    """At each site, the share of through vehicles that were read just once. Only they are lost."""
    sites = np.bitwise_count(survey.patterns)
    through = next(
        (rows for least in (len(survey.sites), 2) if (rows := sites >= least).sum() >= 20),
        sites > 0,
    )
    counts = survey.counts[through]
    lone = (counts == 1).sum(axis=0) / np.maximum((counts > 0).sum(axis=0), 1)
    unshared = 1 - np.minimum(survey.distinct * p2, 0.9)
    return list(np.minimum(lone / unshared, 1))


@dataclass(frozen=True, eq=False)
class Correction:
    """A survey's misreads, and what they do to each of its figures."""

    misreads: Misreads
    once: Sequence[float]  # from `read_once`
    sightings: Sequence[int]

    def gains(self, rate: float | None = None) -> list[float]:
        """For each site, its vehicles over those that were read rightly there at least once."""
        odds = self.misreads.odds(rate)
        return [1 + o * once - o**2 * (1 - once) for o, once in zip(odds, self.once, strict=True)]

    def answer(self, as_read: Estimate) -> Estimate:
        """The vehicles at every site."""
        found = self.misreads
        gain, least, most = (prod(self.gains(r)) for r in (None, found.low, found.high))
        vehicles = max(as_read.value, 1.0)
        # Which vehicles were lost is chance too, except where the very losses were counted.
        variance = vehicles * gain * max(gain - 1, 0) * max(1 - found.seen_share, _LEAST_UNSEEN)
        estimate = as_read.scaled(gain).widened(sqrt(variance))
        estimate = estimate.doubted(vehicles * (gain - least), vehicles * (most - gain))
        # If there may be no misreads, the plates as they were read may be right.
        return estimate if found.low else estimate.reaching(as_read.low, as_read.high)

    def breakdown(self, as_read: Breakdown, routes: Floats, answer: Estimate) -> Breakdown:
        """Routes, pairs and "k or more". `routes` has every route as it was read."""
        found = self.misreads
        in_common = superset_sums(routes)
        tables = [self._in_common(in_common, r) for r in (None, found.low, found.high)]
        by_route = [superset_sums(table, sign=-1) for table in tables]
        lengths, everywhere = set_sizes(len(self.once)), len(routes) - 1
        at_least = [np.cumsum(np.bincount(lengths, each)[::-1])[::-1] for each in by_route]
        gains = [self.gains(rate) for rate in (None, found.low, found.high)]

        def corrected(
            figure: Figure, values: Callable[[int], float], sites: Sequence[int]
        ) -> Figure:
            value, *ends = map(values, range(3))
            if figure.estimate is None:
                return replace(figure, value=value)
            gain = prod(gains[0][site] for site in sites)
            # Vehicles both leave a figure and arrive in it from longer routes.
            moved = abs(figure.value) * (gain - 1) + abs(figure.value * gain - value)
            estimate = figure.estimate.scaled(gain).moved_to(value).widened(sqrt(moved * gain))
            estimate = estimate.doubted(value - min(value, *ends), max(value, *ends) - value)
            return replace(figure, value=value, estimate=estimate)

        def route(figure: Figure) -> Figure:
            mask = sum(1 << site for site in figure.sites)
            if mask == everywhere and as_read.method == "occupancy":
                return replace(figure, value=answer.value, estimate=answer)
            return corrected(figure, lambda case: by_route[case][mask], figure.sites)

        def pair(figure: Figure) -> Figure:
            both = [figure.value * prod(g[site] for site in figure.sites) for g in gains]
            return corrected(figure, both.__getitem__, figure.sites)

        def several(figure: Figure) -> Figure:
            (k,) = figure.sites
            if k == len(self.once) and as_read.method == "occupancy":
                return replace(figure, value=answer.value, estimate=answer)
            return corrected(figure, lambda case: at_least[case][k], range(k))

        listed = sorted(map(route, as_read.routes), key=lambda figure: -round(figure.value, 6))
        rest = float(by_route[0][1:].sum()) - sum(figure.value for figure in listed)
        return replace(
            as_read,
            routes=listed,
            unlisted_routes=rest if len(listed) < everywhere else 0.0,
            pairs=list(map(pair, as_read.pairs)),
            at_least=list(map(several, as_read.at_least)),
        )

    def _in_common(self, as_read: Floats, rate: float | None) -> Floats:
        """T(S) for every set of sites. At one site, each wrong read also passed for a vehicle."""
        table = as_read.copy()
        for site, odds in enumerate(self.misreads.odds(rate)):
            table[1 << site] -= self.sightings[site] * odds / (1 + odds)
        return table * products(np.array(self.gains(rate))[:, None])[:, 0]  # type: ignore[no-any-return]
