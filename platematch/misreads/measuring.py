"""Measure the rate of misreads from the near matches that chance and fleets do not explain."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

import numpy as np

from platematch.core.arrays import Ints, Texts
from platematch.core.tails import count_score
from platematch.misreads.culprits import confused_pairs, worst_site
from platematch.misreads.edits import TWO_WRONG, Spelt
from platematch.misreads.evidence import Candidates, Net, Weighed, weighed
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
from platematch.misreads.strays import Strays, find_strays
from platematch.misreads.weights import Weights, weigh

_MOST_PLATES = 40_000  # a larger survey is sampled, for speed
_THIN_SAMPLE = 0.1  # below this, two wrong characters cost half the time and show next to nothing
_FLEET_Z = 4.0  # there are dozens of controls, and chance must trip none
_UNCONTROLLED = 1.5  # near matches that fleets could make while the controls show none
_UNKNOWN = 0.1  # the error in the odds when the survey says nothing of them
_HIDDEN_BY_FLEETS = 0.2  # of the misreads, which the controls take off along with the fleets
_ROUNDS = 4  # of putting back the misreads among the controls; each leaves a small part of the last
_NEVER_CROWDED = 6  # characters; in such plates, a shortfall is only a fleet taken off too hard


def measure_misreads(plates: Texts, counts: Ints) -> Misreads | None:
    """None if the plates are too long to have been read off a vehicle, or there is one site."""
    sampled = min(_MOST_PLATES / len(plates), 1.0)
    if sampled < 1:
        rows = np.flatnonzero(np.random.default_rng(0).random(len(plates)) < sampled)
        plates, counts = plates[rows], counts[rows]
    spelt = Spelt.of(plates)
    if not spelt.usual_lengths or counts.shape[1] < 2:
        return None
    shares = np.zeros(len(plates))
    for group in (each for by_length in spelt.groups.values() for each in by_length.formats):
        shares[group.rows] = group.likelihood() * len(group.rows) / len(plates)
    found = list(find_strays(spelt, counts, shares / sampled, two_wrong=sampled > _THIN_SAMPLE))
    weights = weigh(counts, shares / sampled, _background(found))
    own = {n: Candidates.of(spelt.groups[n].rows, weights, counts) for n in spelt.usual_lengths}
    edits = [weighed(each, weights, counts, sampled, own[each.edit.length]) for each in found]
    edits = [each for each in edits if each.exposure.sum() > 1e-9]
    found_rate = _conclude(edits, weights, sampled, spelt.characters)
    return replace(found_rate, plausible=None) if look_hashed(plates) else found_rate


def _background(found: Sequence[Strays]) -> float:
    """The strays that a plate has at a site with no misread."""
    near = (each for each in found if each.edit.kind != TWO_WRONG and each.once.compared)
    return sum(
        max(each.once.observed, each.once.by_chance) / each.once.compared * each.seen_once.mean()
        for each in near
    )


def _has_fleets(edits: Sequence[Weighed]) -> bool:
    """Whether any control shows that the plates are not independent draws."""
    controls = [control for e in edits for control in (e.strays.once, e.strays.recurring)]
    return any(
        abs(count_score(each.observed / 2, each.by_chance / 2 + 0.1, each.by_chance / 2 + 0.1))
        > _FLEET_Z
        for each in controls
    )


def _odds(edits: Sequence[Weighed], nets: Sequence[Net]) -> list[tuple[str, int, Odds]]:
    # No misread lessens near matches, so a clear shortfall shows how far chance itself may be out.
    shortfalls = [max(-net.odds.value - 2 * sqrt(net.odds.variance), 0) for net in nets]
    is_short = all(each.strays.edit.length < _NEVER_CROWDED for each in edits)
    misfit = Odds(0.0, is_short * sum(each**2 for each in shortfalls) / max(len(nets), 1))
    pairs = zip((each.strays.edit for each in edits), nets, strict=True)
    return [(edit.stratum, edit.place, net.odds + misfit) for edit, net in pairs]


def _conclude(
    edits: Sequence[Weighed], weights: Weights, sampled: float, characters: str
) -> Misreads:
    has_fleets = _has_fleets(edits)
    nets = [each.net(0.0, has_fleets) for each in edits]
    if_none = _odds(edits, nets)
    kinds = first = by_kind(if_none)
    strata = Counter(each.strays.edit.stratum for each in edits)
    for _ in range(_ROUNDS):
        shares = {kind: max(odds.value, 0) / strata[kind] for kind, odds in kinds.items()}
        nets = [each.net(shares[each.strays.edit.stratum], has_fleets) for each in edits]
        kinds = by_kind(_odds(edits, nets))
    odds, unseen = all_kinds(kinds)

    # The odds that one near match stands for.
    exposure = float(weights.exposure.sum()) * sampled
    one = min(weights.heaviest / exposure, _UNKNOWN) if exposure else _UNKNOWN
    seen_share = weights.on_full_routes * sampled**2 * max(1 - unseen / max(odds.value, 1e-9), 0)
    variance = _UNCONTROLLED * one**2 + max(odds.value, 0) * one * (1 - seen_share)
    variance += (odds.value - all_kinds(first)[0].value) ** 2
    evident = is_evident(if_none, one) and odds.value > 0

    hidden = _HIDDEN_BY_FLEETS * has_fleets
    rate, low, high = rate_interval(kinds, variance, hidden * odds.value)
    # A kind that is plain to see sets a floor, however noisy the other kinds are.
    floor = as_rate(
        max((each.value - 3 * sqrt(each.variance + one**2) for each in kinds.values()), default=0)
    )
    rate, low = max(rate, floor), max(low, floor * evident)
    worst, relative = worst_site(edits, nets, weights) if evident else (None, [])
    return Misreads(
        "measured",
        rate,
        low,
        max(high, rate),
        [as_rate(odds.value * each) for each in relative] or [rate] * weights.of.shape[1],
        evident,
        by_kind=shares_by_kind(kinds, rate),
        confusions=confused_pairs(edits, weights, characters) if evident else (),
        worst_site=worst,
        seen_share=seen_share,
        plausible=not_ruled_out(_odds(edits, nets), one, 1 - hidden),
    )
