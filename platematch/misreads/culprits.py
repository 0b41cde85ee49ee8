"""Which site misreads most, and which characters are confused."""

from collections import Counter
from collections.abc import Sequence
from math import sqrt

import numpy as np

from platematch.core.arrays import Ints
from platematch.misreads.edits import CROSSED, TWO_WRONG, WRONG
from platematch.misreads.evidence import Net, Weighed
from platematch.misreads.weights import ABSENT, Weights

_SITE_Z = 3.5  # the worst of 24 sound sites reaches this in under 1% of surveys


def worst_site(
    edits: Sequence[Weighed], nets: Sequence[Net], weights: Weights
) -> tuple[int | None, list[float]]:
    """A site that stands out, if any, and then each site's odds over the mean.

    Of two plates seen once, either could be the misread, so only recurring plates are used.
    """
    pairs = zip(edits, nets, strict=True)
    clean = [(e, net) for e, net in pairs if net.is_clean and e.strays.edit.kind != TWO_WRONG]
    exposure = weights.exposure[ABSENT:].sum(axis=0)
    if not clean or not exposure.all():
        return None, []
    excess = np.sum([net.excess[ABSENT:] for _, net in clean], axis=(0, 1))
    noise = np.sum(
        [each.noise[ABSENT:, None] * net.expected[ABSENT:] for each, net in clean], axis=(0, 1)
    )
    mean = max(float(excess.sum() / exposure.sum()), 1e-12)
    variance = (noise + mean * exposure * weights.heaviest) * (1 - exposure / exposure.sum())
    scores = (excess - mean * exposure) / np.sqrt(variance)
    worst = int(np.argmax(scores))
    own = float(excess[worst] / exposure[worst])
    rest = max(float((excess.sum() - excess[worst]) / (exposure.sum() - exposure[worst])), 0)
    if own < 2 * rest or scores[worst] < _SITE_Z:
        return None, []
    return worst, [(own if site == worst else rest) / mean for site in range(len(exposure))]


def confused_pairs(
    edits: Sequence[Weighed], weights: Weights, characters: str
) -> list[tuple[str, str]]:
    """Pairs of characters that make up far more than their share of the likeliest misreads."""
    likely = weights.of > weights.heaviest / 3
    found = (each.strays for each in edits if each.strays.edit.kind in (WRONG, CROSSED))
    pairs = [strays.characters[likely[strays.plates, strays.sites]] for strays in found]
    return frequent_pairs(np.concatenate([np.zeros((0, 2), np.int64), *pairs]), characters)


def frequent_pairs(symbols: Ints, characters: str) -> list[tuple[str, str]]:
    """Those rows of two symbols that are far more common than the rest, either way round."""
    tally = Counter(map(tuple, np.sort(symbols, axis=1).tolist()))

    def is_frequent(pair: tuple[int, ...], count: int) -> bool:
        # Two digits meet by chance far more often than two letters, so each kind is judged apart.
        digits = sum(characters[symbol].isdigit() for symbol in pair)
        alike = [n for p, n in tally.items() if sum(characters[s].isdigit() for s in p) == digits]
        typical = float(np.median(alike)) if len(alike) > 10 else 0.5
        return count > 1.5 * typical + 4 * sqrt(typical)

    frequent = [pair for pair, count in tally.most_common(50) if is_frequent(pair, count)]
    return [(characters[a], characters[b]) for a, b in frequent[:5]]
