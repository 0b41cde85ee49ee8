"""Move estimates as little as they can be moved, so that none is negative and their totals hold."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from platematch.core.arrays import Floats, least, most
from platematch.core.estimate import Estimate

FIXED = 1e-9  # the freedom of a figure that is to move only if no other can
_TOLERANCE = 1e-7  # vehicles
_MOST_SWEEPS = 300  # over rows and columns; most tables settle in twenty


def freedom_of(estimate: Estimate) -> Any:
    """How readily a figure moves. One that could be noise moves far more than a clear one."""
    return most(estimate.se**3 / most(estimate.se**2 + estimate.value**2, FIXED), FIXED)


def with_total(values: ArrayLike, freedom: ArrayLike, totals: ArrayLike) -> Floats:
    """The nearest rows that are not negative and have these sums. No freedom means no figure."""
    values, freedom = np.asarray(values, np.float64), np.asarray(freedom, np.float64)
    return np.asarray(
        np.maximum(values + freedom * _levels(values, freedom, np.asarray(totals)), 0)
    )


def with_margins(values: Floats, freedom: Floats, rows: Floats, columns: Floats) -> Floats:
    """The same with sums for the columns too. The rows' sums hold even if those cannot."""
    by_column = np.zeros((1, 1))
    for _ in range(_MOST_SWEEPS):
        by_row = _levels(values + freedom * by_column, freedom, rows)
        table = np.maximum(values + freedom * (by_row + by_column), 0)
        if np.abs(table.sum(axis=-2) - columns).max(initial=0) < _TOLERANCE:
            break
        by_column = _levels((values + freedom * by_row).mT, freedom.mT, columns).mT
    return np.asarray(table)


def _levels(values: Floats, freedom: Floats, sums: Floats) -> Floats:
    """For each row, the shift at which its positive parts add up. Figures that sink drop out."""
    is_in = freedom > 0
    while True:
        free = (freedom * is_in).sum(axis=-1)
        level: Floats = (
            (np.maximum(sums, 0) - (values * is_in).sum(axis=-1)) / np.where(free, free, 1)
        )[..., None]
        moved = values + freedom * level
        highest = moved.max(axis=-1, keepdims=True, where=is_in, initial=-np.inf)
        if not (sinking := is_in & (moved < np.minimum(highest, 0))).any():
            return level
        is_in &= ~sinking


def shown_at(estimate: Estimate, value: Any = None, limit: float = np.inf) -> Estimate:
    """At this value, or its own, with an interval that holds it and is within what is possible."""
    value = least(most(estimate.value if value is None else value, 0.0), limit)
    low, high = most(least(estimate.low, value), 0.0), least(most(estimate.high, value), limit)
    return Estimate(value, estimate.se, low, high, None, estimate.doubt)
