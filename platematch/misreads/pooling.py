"""From the odds of each edit to the odds of any misread."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import hypot, prod, sqrt

import numpy as np

from platematch.core.estimate import Z_95
from platematch.misreads.edits import ADDED, ALIKE, CROSSED, DROPPED, SWAPPED, TWO_WRONG, WRONG
from platematch.misreads.prior import plausible_rates

# How large each kind's odds can well be. These bound the answer when the survey says nothing.
_PLAUSIBLE = {
    WRONG: 0.11,
    ALIKE: 0.04,
    CROSSED: 0.05,
    SWAPPED: 0.02,
    DROPPED: 0.04,
    ADDED: 0.04,
    TWO_WRONG: 0.02,
}
# Each kind's odds at a usual rate of 4%, which set how much it counts in the test for any misreads.
_USUAL = {WRONG: 0.017, ALIKE: 0.003, CROSSED: 0.008, SWAPPED: 0.001, DROPPED: 0.006, ADDED: 0.004}
_BETWEEN_PLACES = 0.01  # how far one place's odds may differ from the other places'
# In OpenALPR's benchmark, 46% of wrong reads had one wrong character, 18% one too few, 13% one too
# many, and 24% were further off.
_FURTHER_OVER = {(WRONG, ALIKE, CROSSED): 24 / 46, (DROPPED,): 24 / 18, (ADDED,): 24 / 13}
_FURTHER_OVER_ALL = 24 / (46 + 18 + 13)
_FURTHER_ERROR = 0.5  # relative; it is one benchmark, of one reader
_EVIDENT_Z = 3.0  # about one false alarm in 700 surveys
# The near matches that could be at one place while its controls show none, by whether runs of
# plates make that kind.
_UNCONTROLLED = {True: 0.15, False: 0.04}
_HIGHEST_RATE = 0.6  # keeps the gains finite when the survey says nothing


@dataclass(frozen=True)
class Odds:
    """Misreads over correct reads, with a variance."""

    value: float = 0.0
    variance: float = 0.0

    def __add__(self, other: "Odds") -> "Odds":
        return Odds(self.value + other.value, self.variance + other.variance)


def by_kind(found: Iterable[tuple[str, int, Odds]]) -> dict[str, Odds]:
    """Add up each kind over its places. A place that fleets obscure is judged by the others."""
    places: dict[str, dict[int, Odds]] = defaultdict(lambda: defaultdict(Odds))
    for kind, place, odds in found:
        places[kind][place] += odds
    return {kind: _pooled(list(each.values()), _PLAUSIBLE[kind]) for kind, each in places.items()}


def is_evident(found: Iterable[tuple[str, int, Odds]], one: float) -> bool:
    """Whether there are surely some misreads. `one` is the odds that one near match stands for."""
    places: dict[tuple[str, int], Odds] = {}
    for kind, place, odds in found:
        if kind != TWO_WRONG:
            slack = _UNCONTROLLED[kind in (WRONG, SWAPPED)] * one**2
            places[kind, place] = places.get((kind, place), Odds(0.0, slack)) + odds
    score = information = 0.0
    for (kind, _), odds in places.items():
        # A place counts for what a usual rate would show there, over the noise in seeing it.
        usual = _USUAL[kind] / sum(other == kind for other, _ in places)
        weight = usual / (odds.variance + usual * one)
        score, information = score + weight * odds.value, information + weight**2 * odds.variance
    return score > _EVIDENT_Z * sqrt(information)


def as_rate(odds: float) -> float:
    """The chance of a misread, which cannot be negative."""
    return min(max(odds, 0) / (1 + max(odds, 0)), _HIGHEST_RATE)


def _pooled(places: list[Odds], plausible: float) -> Odds:
    values = np.array([odds.value for odds in places])
    variances = np.array([odds.variance for odds in places])
    count, mean = len(places), 0.0
    for _ in range(2):
        spread = max(mean, min(_BETWEEN_PLACES, plausible / count)) ** 2
        precisions = 1 / (variances + spread)
        of_mean = 1 / (precisions.sum() + (count / plausible) ** 2)
        mean = float(precisions @ values * of_mean)
    own = spread * precisions  # how far each place's own figure is believed
    total = float(own @ values + (1 - own).sum() * mean)
    return Odds(total, float(own @ variances + (1 - own).sum() ** 2 * of_mean))


def all_kinds(kinds: Mapping[str, Odds]) -> tuple[Odds, float]:
    """The odds of any misread, and the part of them that was inferred and not seen.

    Reads that are far off leave no near match. They are inferred, in the benchmark's proportion,
    only so far as wrong, dropped and added characters all show the benchmark's mix of errors.
    """
    near = sum((odds for kind, odds in kinds.items() if kind != TWO_WRONG), Odds())
    guides = [
        ratio * max(sum(kinds.get(kind, Odds()).value for kind in group), 0)
        for group, ratio in _FURTHER_OVER.items()
    ]
    further = min(prod(guides) ** (1 / len(guides)), 2 * min(guides))
    two = kinds.get(TWO_WRONG, Odds())
    # A count of two wrong characters is used only where it stands clear of its noise.
    seen = two.value if two.value > 2 * sqrt(two.variance) else 0.0
    unseen = max(further - seen, 0.0)
    error = hypot(_FURTHER_ERROR * unseen, sqrt(two.variance) if seen else 0.0)
    return near + Odds(seen + unseen, error**2), unseen


def rate_interval(
    kinds: Mapping[str, Odds], variance: float, hidden: float = 0.0
) -> tuple[float, float, float]:
    """The rate and its ends. `variance` is further to the kinds' own; `hidden` errs low only.

    What is borrowed from the benchmark widens the interval, which still holds what was seen.
    """
    odds, inferred = all_kinds(kinds)
    se = sqrt(max(odds.variance - (_FURTHER_ERROR * inferred) ** 2, 0) + variance)
    seen = odds.value - inferred
    may_be_further = _FURTHER_ERROR * max(seen, 0) * _FURTHER_OVER_ALL
    above = hypot(Z_95 * hypot(se, hidden, _FURTHER_ERROR * inferred), may_be_further)
    high = max(odds.value + above, se)
    return as_rate(odds.value), as_rate(seen - Z_95 * se), as_rate(high)


def shares_by_kind(kinds: Mapping[str, Odds], rate: float) -> dict[str, float]:
    """Each kind as a share of all reads. A look-alike is a wrong character."""
    odds = defaultdict[str, float](float)
    for kind, each in kinds.items():
        odds[WRONG if kind == ALIKE else kind] += each.value
    return {kind: max(value, 0) * (1 - rate) for kind, value in odds.items()}


def not_ruled_out(
    found: Iterable[tuple[str, int, Odds]], one: float, shown: float = 1.0
) -> tuple[float, float]:
    """`plausible_rates` from each place's odds, if this share of the misreads would show."""
    places: dict[str, dict[int, Odds]] = defaultdict(lambda: defaultdict(Odds))
    for kind, place, odds in found:
        places[kind][place] += odds
    seen = {}
    for kind, each in places.items():
        # Misreads fall about evenly, so the clearest places speak for the rest.
        precisions = np.array([1 / (odds.variance + one**2) for odds in each.values()])
        weights = precisions / precisions.sum() * len(each) / shown
        values, variances = np.array([(odds.value, odds.variance) for odds in each.values()]).T
        seen[kind] = float(weights @ values), float(weights**2 @ variances)
    return plausible_rates(seen, one)
