"""The misreads that a survey cannot rule out: its evidence, weighed by what real rates are."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from platematch.core.arrays import Floats
from platematch.misreads.edits import ADDED, ALIKE, CROSSED, DROPPED, SWAPPED, WRONG

_MEAN_RATE = 0.04  # of an exponential prior; police cameras misread about 3%, and people more
_UPPER = 0.95  # the doubt is one-sided, and chance is added to it, so the whole covers about 95%
_RATES = 0.4 * np.linspace(0, 1, 121)[1:] ** 2  # finest near zero, where whole plates put the mass
# Readers differ in their mix of errors. These Dirichlet weights follow the benchmark's mix loosely,
# and allow a reader who makes only one kind. The last is for reads that leave no near match.
_MIX = {WRONG: 2.0, ALIKE: 0.7, CROSSED: 0.4, SWAPPED: 0.3, DROPPED: 0.3, ADDED: 0.2, "": 0.8}
_MIXES_DRAWN = 200  # the mean over these is smooth enough for a quantile, and quick


@cache
def _mixes() -> Floats:
    return np.random.default_rng(0).dirichlet(list(_MIX.values()), _MIXES_DRAWN)[:, :-1]


def _summary(likelihood: Floats) -> tuple[float, float]:
    weights = likelihood * np.exp(-_RATES / _MEAN_RATE) * np.gradient(_RATES)
    weights /= weights.sum()
    upper = np.interp(_UPPER, np.cumsum(weights) - weights / 2, _RATES)
    return float(weights @ _RATES), float(upper)


UNMEASURED = _summary(np.ones(len(_RATES)))


def plausible_rates(seen: Mapping[str, tuple[float, float]], one: float) -> tuple[float, float]:
    """The mean and the upper end of the rate.

    `seen` has the odds of each kind, with their variance were there no misreads; a kind that is
    left out was never seen. `one` is the odds that one near match stands for.
    """
    logs = np.zeros((len(_RATES), _MIXES_DRAWN))
    for kind, shares in zip(filter(None, _MIX), _mixes().T, strict=True):
        value, variance = seen.get(kind, (0.0, 0.0))
        expected = np.outer(_RATES / (1 - _RATES), shares)
        spread = variance + one * (expected + one)
        logs -= ((value - expected) ** 2 / spread + np.log(spread)) / 2
    return _summary(np.exp(logs - logs.max()).mean(axis=1))
