"""Beyond the headline: routes, pairs of sites, vehicles at k or more sites, and false matches."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from math import sqrt

import numpy as np

import generated
from platematch.estimators.tuple_errors import tuple_errors
from platematch.estimators.estimate import Estimate
from platematch.estimators.methods import Outcome
from platematch.estimators.occupancy import Occupancy, is_exhausted
from platematch.estimators.subsets import members, set_sizes, superset_sums
from platematch.estimators.tuples import expected_tuples
from platematch.models.model import PlateModel
from platematch.survey import Survey

_ALL_ROUTES_UP_TO = 10  # sites
_ROUTE_WORK = 1 << 23  # each route's interval costs a pass over all 2^n sets


@dataclass(frozen=True)
class Figure:
    """Vehicles, beside the count that ignores false matches. Not every figure has an interval."""

    sites: tuple[int, ...]  # positions in the survey, from 0; for "k or more", just (k,)
    raw: int
    value: float
    estimate: Estimate | None = None


@dataclass(frozen=True)
class Breakdown:
    """The detail of one survey, all by one method."""

    method: str | None
    routes: Sequence[Figure] = ()  # largest first; raw is the plates seen at exactly those sites
    unlisted_routes: float = 0.0  # vehicles on routes too small to list
    pairs: Sequence[Figure] = ()  # raw is X* of the two sites
    at_least: Sequence[Figure] = ()  # raw is the plates seen at k or more sites
    shapes: Sequence[tuple[tuple[int, ...], float]] = ()  # expected raw matches of each shape


def break_down(
    survey: Survey, model: PlateModel, outcome: Outcome, recommended: str | None
) -> Breakdown:
    """By occupancy, unless a formula is the better estimator for this survey."""
    sites = len(survey.sites)
    occupancy = (
        outcome.occupancy if model.knows_shares and recommended in (None, "occupancy") else None
    )
    if occupancy:
        routes = occupancy.routes
    elif outcome.paper_in_common is not None:
        routes = superset_sums(outcome.paper_in_common, sign=-1)
    else:
        return Breakdown(None)

    plates = np.bincount(survey.patterns, minlength=1 << sites)
    is_listed = (plates > 0) | (np.abs(routes) >= 0.5) | (sites <= _ALL_ROUTES_UP_TO)
    masks = np.flatnonzero(is_listed[1:]) + 1
    masks = masks[np.argsort(-routes[masks].round(6), kind="stable")]
    with_intervals = max(_ROUTE_WORK >> sites, 1) if occupancy else 0
    route_figures = [
        _figure(
            tuple(s - 1 for s in members(mask)),
            plates[mask],
            routes[mask],
            occupancy.route(mask) if occupancy and rank < with_intervals else None,
        )
        for rank, mask in enumerate(masks.tolist())
    ]

    lengths = set_sizes(sites)
    plates_from, vehicles_from = (
        np.cumsum(np.bincount(lengths, each)[::-1])[::-1] for each in (plates, routes)
    )
    at_least = [
        _figure((k,), plates_from[k], vehicles_from[k], occupancy and occupancy.at_least(k))
        for k in range(1, sites + 1)
    ]

    pair: Callable[[Survey, PlateModel, int, int], Estimate] = (
        _occupancy_pair if occupancy else _formula_pair
    )
    pairs = [
        _figure((a, b), _raw_pair(survey, a, b), 0.0, pair(survey, model, a, b))
        for a, b in combinations(range(sites), 2)
    ]

    shapes = (
        expected_tuples(outcome.module, superset_sums(routes), model.p) if outcome.module else {}
    )
    unlisted = float(routes[1:][~is_listed[1:]].sum())
    return Breakdown(
        "occupancy" if occupancy else "paper",
        route_figures,
        unlisted,
        pairs,
        at_least,
        list(shapes.items()),
    )


def _figure(sites: tuple[int, ...], raw: float, value: float, estimate: Estimate | None) -> Figure:
    return Figure(sites, int(raw), estimate.value if estimate else float(value), estimate)


def _raw_pair(survey: Survey, a: int, b: int) -> int:
    if survey.pair_counts[a, b] < 2.0**53:
        return int(survey.pair_counts[a, b])
    return int(survey.counts[:, a].astype(object) @ survey.counts[:, b].astype(object))


def _occupancy_pair(survey: Survey, model: PlateModel, a: int, b: int) -> Estimate:
    patterns = (survey.patterns >> a & 1) | (survey.patterns >> b & 1) << 1
    return Occupancy(patterns[patterns > 0], 2, model).at_least(2)


def _formula_pair(survey: Survey, model: PlateModel, a: int, b: int) -> Estimate:
    first, second = survey.sightings[[a, b]].tolist()
    counts = {(1,): first, (2,): second, (1, 2): _raw_pair(survey, a, b)}
    both = float(generated.for_sites(2).from_counts(counts, p={2: model.p[2]}))
    routes = np.array([0, first - both, second - both, both])
    errors = tuple_errors(routes, np.array([first, second], dtype=np.float64), model.shares)
    estimate = Estimate.around(both, errors.se, errors.high, -errors.low)
    return estimate.widened(first * second * model.p2 * model.p2_error)
