"""From the odds of each edit to the odds of any misread."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import hypot, sqrt

import numpy as np

from platematch.misreads.edits import ADDED, CROSSED, DROPPED, SWAPPED, TWO_WRONG, WRONG

# How large each kind's odds can well be. These bound the answer when the survey says nothing.
_PLAUSIBLE = {
    WRONG: 0.11,
    CROSSED: 0.05,
    SWAPPED: 0.02,
    DROPPED: 0.04,
    ADDED: 0.04,
    TWO_WRONG: 0.02,
}
_USUAL = {WRONG: 0.02, CROSSED: 0.008, SWAPPED: 0.001, DROPPED: 0.006, ADDED: 0.004}
_BETWEEN_PLACES = 0.01
# In OpenALPR's benchmark, 46% of wrong reads had one wrong character, 31% one too few or too many,
# and 24% were further off.
_FURTHER_OVER_WRONG, _FURTHER_OVER_LENGTH = 24 / 46, 24 / 31
_FURTHER_ERROR = 0.5
_EVIDENT_Z = 3.0
# The near matches that could be at one place while its controls show none, by whether runs of
# plates make that kind.
_UNCONTROLLED = {True: 0.15, False: 0.04}
_HIGHEST_RATE = 0.6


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

    Reads that are far off leave no near match. They are inferred, in the usual proportion, where
    wrong characters and wrong lengths together show the usual mix of errors.
    """
    near = sum((odds for kind, odds in kinds.items() if kind != TWO_WRONG), Odds())
    wrong, length = (
        max(sum(kinds.get(kind, Odds()).value for kind in pair), 0)
        for pair in ((WRONG, CROSSED), (DROPPED, ADDED))
    )
    guides = wrong * _FURTHER_OVER_WRONG, length * _FURTHER_OVER_LENGTH
    further = min(sqrt(guides[0] * guides[1]), 2 * min(guides))
    two = kinds.get(TWO_WRONG, Odds())
    # A count of two wrong characters is used only where it stands clear of its noise.
    seen = two.value if two.value > 2 * sqrt(two.variance) else 0.0
    unseen = max(further - seen, 0.0)
    error = hypot(_FURTHER_ERROR * unseen, sqrt(two.variance) if seen else 0.0)
    return near + Odds(seen + unseen, error**2), unseen
