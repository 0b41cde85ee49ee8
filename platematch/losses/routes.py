"""Losses in a whole survey's routes, pairs of sites, and vehicles at k or more sites."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from platematch.core.arrays import Floats
from platematch.core.estimate import Estimate
from platematch.core.survey import Survey
from platematch.estimators.breakdown import Breakdown, Figure
from platematch.estimators.subsets import products, runs_of, set_sizes, superset_sums
from platematch.losses.stage import Cases, Losses

_FEWEST_THROUGH = 20  # plates, to measure how often they are read
_MOST_SHARED = 0.9  # of a site's plates; keeps the share finite in a saturated survey


def read_once(survey: Survey, p2: float) -> list[float]:
    """At each site, the share of through vehicles that were read just once. Only they are lost."""
    sites = np.bitwise_count(survey.patterns)
    longest_first = (sites >= least for least in (len(survey.sites), 2))
    through = next((rows for rows in longest_first if rows.sum() >= _FEWEST_THROUGH), sites > 0)
    counts = survey.counts[through]
    lone = (counts == 1).sum(axis=0) / np.maximum((counts > 0).sum(axis=0), 1)
    unshared = 1 - np.minimum(survey.distinct * p2, _MOST_SHARED)
    return list(np.minimum(lone / unshared, 1).tolist())


def restored_breakdown(
    losses: Losses, as_read: Breakdown, sightings: Sequence[int], answer: Estimate | None
) -> Breakdown:
    """Every figure with its losses put back. `answer` stands for the vehicles at every site."""
    if as_read.by_route is None:
        return as_read
    sites, everywhere = len(sightings), len(as_read.by_route) - 1
    in_common = superset_sums(as_read.by_route)
    at_rate = {rate: _routes(losses, in_common, sightings, rate) for rate in set(losses.rates)}
    by_route, lengths = [at_rate[rate] for rate in losses.rates], set_sizes(sites)
    exactly = [np.bincount(lengths, each) for each in by_route]
    at_least = [np.cumsum(each[::-1])[::-1] for each in exactly]

    def restored(figure: Figure, needed: Sequence[int], by_case: Iterable[float]) -> Figure:
        if answer and len(needed) == sites:
            return replace(figure, value=answer.value, estimate=answer)
        values = Cases(*map(float, by_case))
        known = figure.estimate and losses.restored(figure.estimate, losses.over(needed), values)
        return replace(figure, value=values.used, estimate=known)

    routes = [
        restored(f, f.sites, (case[sum(1 << site for site in f.sites)] for case in by_route))
        for f in as_read.routes
    ]
    rest = float(by_route[0][1:].sum()) - sum(figure.value for figure in routes)
    return replace(
        as_read,
        routes=sorted(routes, key=lambda figure: -round(figure.value, 6)),
        unlisted_routes=rest if len(routes) < everywhere else 0.0,
        pairs=[
            restored(f, f.sites, (f.value * gain for gain in losses.over(f.sites)))
            for f in as_read.pairs
        ],
        at_least=[
            restored(f, range(f.sites[0]), (case[f.sites[0]] for case in at_least))
            for f in as_read.at_least
        ],
        exactly=[
            restored(f, range(f.sites[0]), (case[f.sites[0]] for case in exactly))
            for f in as_read.exactly
        ],
        runs=[
            restored(f, range(f.sites[0]), map(runs_of(sites, f.sites[0]).dot, by_route))
            for f in as_read.runs
        ],
    )


def _routes(losses: Losses, in_common: Floats, sightings: Sequence[int], rate: float) -> Floats:
    """Vehicles on every route. At one site, each wrong read also passed for a vehicle."""
    table = in_common.copy()
    for site, odds in enumerate(losses.misread_odds(rate)):
        table[1 << site] -= sightings[site] * odds / (1 + odds)
    table *= products(np.array(losses.gains(rate))[:, None])[:, 0]
    return superset_sums(table, sign=-1)
