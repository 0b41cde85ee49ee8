"""Beyond the headline: routes, pairs of sites, vehicles at k or more sites, and false matches."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

import generated
from platematch.core.arrays import Floats
from platematch.core.estimate import Estimate
from platematch.core.survey import Survey
from platematch.estimators.methods import Outcome
from platematch.estimators.occupancy import Unions
from platematch.estimators.subsets import members, runs_of, set_sizes, superset_sums
from platematch.estimators.tuple_errors import tuple_errors
from platematch.estimators.tuples import expected_tuples
from platematch.models.model import PlateModel

_ALL_ROUTES_UP_TO = 10  # sites
_MOST_ROUTES = 20_000  # that are listed; 24 sites have 16 million, and the rest are summed
_ROUTE_WORK = 1 << 25  # each route's interval costs a pass over all 2^n sets


@dataclass(frozen=True)
class Figure:
    """Vehicles, beside the count that ignores false matches. Not every figure has an interval."""

    sites: tuple[int, ...]  # positions in the survey, from 0; for "k or more", just (k,)
    raw: int
    value: float
    estimate: Estimate | None = None

    def to_ends(self) -> Mapping[str, float | None]:
        """The value, with its error and its interval if it has them."""
        blank = {"value": self.value, "se": None, "low": None, "high": None}
        return self.estimate.to_ends() if self.estimate else blank


@dataclass(frozen=True)
class Breakdown:
    """The detail of one survey, all by one method."""

    method: str | None
    routes: Sequence[Figure] = ()  # largest first; raw is the plates seen at exactly those sites
    unlisted_routes: float = 0.0  # vehicles on routes too small to list
    pairs: Sequence[Figure] = ()  # raw is X* of the two sites
    at_least: Sequence[Figure] = ()  # raw is the plates seen at k or more sites
    shapes: Sequence[tuple[tuple[int, ...], float]] = ()  # expected raw matches of each shape
    by_route: Floats | None = field(default=None, compare=False, repr=False)  # all, by mask
    exactly: Sequence[Figure] = ()  # raw is the plates seen at just k sites
    runs: Sequence[Figure] = ()  # of a beat: all the stays, and then those of k rounds in a row


def break_down(
    survey: Survey, model: PlateModel, outcome: Outcome, recommended: str | None
) -> Breakdown:
    """By occupancy, unless a formula is the better estimator for this survey."""
    detail = _under_one_model(survey, model, outcome, recommended)
    for rival in outcome.rivals:
        other = _under_one_model(survey, rival.workings.model, rival, None)
        tables: dict[str, Any] = {
            name: _taking_in(
                getattr(detail, name),
                getattr(other, name),
                bool(model.groups or rival.workings.model.groups),
            )
            for name in ("routes", "pairs", "at_least", "exactly", "runs")
        }
        detail = replace(detail, **tables)
    return detail


def _taking_in(
    figures: Sequence[Figure], rivals: Sequence[Figure], is_lesser: bool
) -> list[Figure]:
    """Stretch each interval over the same figure under a rival model."""
    other = {f.sites: f.estimate or Estimate.around(f.value, 0) for f in rivals}
    return [
        replace(f, estimate=f.estimate.taking_in(other[f.sites], is_lesser))
        if f.estimate and f.sites in other
        else f
        for f in figures
    ]


def _under_one_model(
    survey: Survey, model: PlateModel, outcome: Outcome, recommended: str | None
) -> Breakdown:
    suits_occupancy = model.knows_shares and recommended in (None, "occupancy")
    occupancy = outcome.occupancy if suits_occupancy else None
    pair: Callable[[int, int], Estimate]
    if occupancy:
        routes, pair = occupancy.routes, occupancy.pair
    elif outcome.paper_in_common is not None:
        routes = superset_sums(outcome.paper_in_common, sign=-1)
        pair = partial(_formula_pair, survey, model)
    else:
        return Breakdown(None)

    listed = _routes(survey, routes, occupancy)
    unlisted = float(routes[1:].sum()) - sum(figure.value for figure in listed)
    sites = range(len(survey.sites))
    shapes = (
        expected_tuples(outcome.module, superset_sums(routes), model.p) if outcome.module else {}
    )
    return Breakdown(
        method="occupancy" if occupancy else "paper",
        routes=listed,
        unlisted_routes=unlisted if len(listed) < len(routes) - 1 else 0.0,
        pairs=[
            _figure(ab, _raw_pair(survey, *ab), 0.0, pair(*ab)) for ab in combinations(sites, 2)
        ],
        at_least=_at_least(survey, routes, occupancy),
        shapes=list(shapes.items()),
        by_route=routes,
        exactly=_exactly(survey, routes, occupancy),
        runs=[_runs(survey, routes, occupancy, k) for k in range(len(sites) + 1) if survey.is_beat],
    )


def _routes(survey: Survey, routes: Floats, occupancy: Unions | None) -> list[Figure]:
    sites, plates = len(survey.sites), survey.plates_by_pattern
    is_listed = (plates > 0) | (np.abs(routes) >= 0.5) | (sites <= _ALL_ROUTES_UP_TO)
    masks = np.flatnonzero(is_listed[1:]) + 1
    masks = masks[np.argsort(-routes[masks].round(6), kind="stable")][:_MOST_ROUTES]
    figures = []
    for rank, mask in enumerate(masks.tolist()):
        estimate = occupancy.route(mask) if occupancy and rank << sites < _ROUTE_WORK else None
        positions = tuple(site - 1 for site in members(mask))
        figures.append(_figure(positions, plates[mask], routes[mask], estimate))
    return figures


def _at_least(survey: Survey, routes: Floats, occupancy: Unions | None) -> list[Figure]:
    lengths = set_sizes(len(survey.sites))
    plates, vehicles = (np.bincount(lengths, each) for each in (survey.plates_by_pattern, routes))
    return [
        _figure(
            (k,), plates[k:].sum(), vehicles[k:].sum(), occupancy.at_least(k) if occupancy else None
        )
        for k in range(1, len(plates))
    ]


def _exactly(survey: Survey, routes: Floats, occupancy: Unions | None) -> list[Figure]:
    lengths = set_sizes(len(survey.sites))
    plates, vehicles = (np.bincount(lengths, each) for each in (survey.plates_by_pattern, routes))
    return [
        _figure((k,), plates[k], vehicles[k], occupancy.exactly(k) if occupancy else None)
        for k in range(1, len(plates))
    ]


def _runs(survey: Survey, routes: Floats, occupancy: Unions | None, length: int) -> Figure:
    weights = runs_of(len(survey.sites), length)
    raw, value = float(weights @ survey.plates_by_pattern), float(weights @ routes)
    return _figure((length,), raw, value, occupancy.weighted(weights) if occupancy else None)


def _figure(sites: tuple[int, ...], raw: float, value: float, estimate: Estimate | None) -> Figure:
    return Figure(sites, int(raw), estimate.value if estimate else float(value), estimate)


def _raw_pair(survey: Survey, a: int, b: int) -> int:
    if survey.pair_counts[a, b] < 2.0**53:
        return int(survey.pair_counts[a, b])
    return int(survey.counts[:, a].astype(object) @ survey.counts[:, b].astype(object))


def _formula_pair(survey: Survey, model: PlateModel, a: int, b: int) -> Estimate:
    first, second = survey.sightings[[a, b]].tolist()
    counts = {(1,): first, (2,): second, (1, 2): _raw_pair(survey, a, b)}
    both = float(generated.for_sites(2).from_counts(counts, p={2: model.p[2]}))
    routes = np.array([0, first - both, second - both, both])
    errors = tuple_errors(routes, np.array([first, second], dtype=np.float64), model.shares)
    estimate = Estimate.around(both, errors.se, errors.high, -errors.low)
    false_matches = first * second * model.p2
    return estimate.widened(false_matches * model.p2_error).doubted(
        *model.pair_doubt.reach(false_matches, 0.0)
    )
