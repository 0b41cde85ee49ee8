"""Measure misreads from the times: near matches that are a journey's time apart.

Near matches at other lags are the control, which takes in fleets and uneven plates as they are.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt

import numpy as np

from platematch.core.arrays import Floats, Ints, Texts
from platematch.core.tails import count_score
from platematch.misreads.culprits import frequent_pairs
from platematch.misreads.edits import ALIKE, CROSSED, SWAPPED, WRONG
from platematch.misreads.hashes import look_hashed
from platematch.misreads.pooling import (
    Odds,
    all_kinds,
    as_rate,
    by_kind,
    is_evident,
    not_ruled_out,
    rate_interval,
    shares_by_kind,
)
from platematch.misreads.rates import Misreads
from platematch.movements.lost.near_matches import (
    STRATA,
    NearMatches,
    NearPlates,
    find_near_matches,
)
from platematch.movements.lost.unmatched import Bands, Unmatched, busiest_bands, find_unmatched
from platematch.movements.walking.durations import JourneyTimes
from platematch.movements.walking.flows import Flows

_CHANCE_ERROR = 0.02  # relative, in a control that is taken at other lags
_METHOD_ERROR = 0.1  # relative, from the journeys that fall outside their bands
_TYPICAL_ODDS = 0.06  # at which the bands' weights are the best ones
_UNCONTROLLED = 1.5  # near matches that fleets could make while the control shows none
_SITE_Z, _SITE_RATIO = 3.5, 1.5  # a site is named only if it is clearly and materially worse
_ORDER_Z, _ORDER_RATIO = 4.0, 2.0  # the same, for ids to be taken as numbered in order
_OF_NUMBERING = np.isin(STRATA, (WRONG, ALIKE, SWAPPED))  # the kinds that counting up imitates
_NOTHING_KNOWN = Odds(0.0, 1.0)


@dataclass(frozen=True, eq=False)
class _Evidence:
    """Near matches by kind and band, and what one unit of odds would leave in each band."""

    observed: Floats
    excess: Floats
    exposure: Floats
    found: list[tuple[str, int, Odds]]
    one: float  # the odds that one near match stands for


def measure_from_times(
    flows: Flows, times: Mapping[int, JourneyTimes], plates: Texts
) -> Misreads | None:
    """None if no movement has journeys enough, or the plates are too long to have been read."""
    line = flows.tally.timeline
    if (bands := busiest_bands(flows, times)) is None:
        return None
    unmatched = find_unmatched(flows, bands)
    if (near := NearPlates.of(plates, line.plate[unmatched.used])) is None:
        return None
    matches = find_near_matches(line, bands, near, unmatched.leaving, unmatched.arriving)
    if _are_numbered_in_order(flows, bands, near, unmatched):
        matches = matches.without(_OF_NUMBERING)
    if (evidence := _weighed(matches, unmatched)) is None:
        return None
    return _conclude(evidence, matches, bands, near.characters, is_hashed=look_hashed(plates))


def _are_numbered_in_order(
    flows: Flows, bands: Bands, near: NearPlates, unmatched: Unmatched
) -> bool:
    """Whether vehicles that were matched, and so were read rightly, nearly match as they travel."""
    matches = find_near_matches(flows.tally.timeline, bands, near, *unmatched.proven)
    observed, expected = (each[_OF_NUMBERING].sum() for each in (matches.observed, matches.chance))
    variance = expected + expected**2 / (matches.in_control[_OF_NUMBERING].sum() + 1) + 1
    is_clear = count_score(observed, expected + 1, variance) > _ORDER_Z
    return bool(is_clear and observed > _ORDER_RATIO * expected)


def _weighed(matches: NearMatches, unmatched: Unmatched) -> _Evidence | None:
    """A band counts for more, the more misreads it would show beside its chance near matches."""
    chance, exposure = matches.chance, 2 * unmatched.journeys * unmatched.visible
    weight = exposure / (chance.sum(axis=0) / _TYPICAL_ODDS + 2 * exposure + 1e-9)
    if (total := float(weight @ exposure)) <= 0:
        return None
    excess = matches.observed - chance
    of_control = 1 / (matches.in_control + 1) + _CHANCE_ERROR**2
    variance = (chance @ weight**2 + (chance @ weight) ** 2 * of_control) / total**2
    found = [
        (name, 0, Odds(float(excess[k] @ weight) / total, float(variance[k])))
        for k, name in enumerate(STRATA)
        if matches.observed[k].any() or matches.in_control[k]
    ]
    return _Evidence(matches.observed, excess, exposure, found, float(weight.max()) / total)


def _conclude(
    evidence: _Evidence, matches: NearMatches, bands: Bands, characters: str, is_hashed: bool
) -> Misreads:
    found, one = evidence.found, evidence.one
    kinds = by_kind(found)
    odds = all_kinds(kinds)[0].value
    variance = one * (max(odds, 0) + _UNCONTROLLED * one) + (_METHOD_ERROR * odds) ** 2
    rate, low, high = rate_interval(kinds, variance)
    evident = is_evident(found, one) and odds > 0
    worst, relative = _worst_site(bands, evidence) if evident else (None, [1.0] * len(bands.index))
    is_character = np.isin(STRATA, (WRONG, ALIKE, CROSSED))[matches.kinds]
    unknown = [(STRATA[kind], 0, _NOTHING_KNOWN) for kind in np.flatnonzero(matches.is_set_aside)]
    return Misreads(
        "measured",
        rate,
        low,
        high,
        [as_rate(odds * each) for each in relative],
        evident,
        by_kind=shares_by_kind(kinds, rate),
        confusions=frequent_pairs(matches.characters[is_character], characters) if evident else (),
        worst_site=worst,
        plausible=None if is_hashed else not_ruled_out([*found, *unknown], one),
    )


def _worst_site(bands: Bands, evidence: _Evidence) -> tuple[int | None, list[float]]:
    """A site whose journeys are misread far more than the rest; and each site's relative odds."""
    excess, observed = evidence.excess.sum(axis=0), evidence.observed.sum(axis=0)
    exposure = evidence.exposure
    clearest, worst, relative = _SITE_Z, None, (1.0, 1.0)
    mean = max(float(excess.sum() / exposure.sum()), 1e-12)
    ends: Ints = np.array([bands.origins, bands.destinations])
    for site in np.unique(ends).tolist():
        mine = (ends == site).any(axis=0)
        if not exposure[mine].any() or not exposure[~mine].any():
            continue
        own, rest = (float(excess[part].sum() / exposure[part].sum()) for part in (mine, ~mine))
        noise = sqrt(
            sum((observed[part].sum() + 1) / exposure[part].sum() ** 2 for part in (mine, ~mine))
        )
        if own > _SITE_RATIO * rest and (own - rest) / noise > clearest:
            clearest, worst = (own - rest) / noise, site
            relative = (2 * own - max(rest, 0)) / mean, max(rest, 0) / mean
    return worst, [relative[site != worst] for site in range(len(bands.index))]
