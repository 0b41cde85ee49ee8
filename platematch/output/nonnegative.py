"""Move estimates as little as they can be moved, so that none is negative and their totals hold."""

import numpy as np
from numpy.typing import ArrayLike

from platematch.core.arrays import Floats
from platematch.core.estimate import Estimate

FIXED = 1e-9  # the freedom of a figure that is to move only if no other can
_TOLERANCE = 1e-7  # vehicles
_MOST_SWEEPS = 300  # over rows and columns; most tables settle in twenty


def freedom_of(estimate: Estimate | None) -> float:
    """How readily a figure moves. One that could be noise moves far more than a clear one."""
    if estimate is None:
        return 1.0
    return max(estimate.se**3 / max(estimate.se**2 + estimate.value**2, FIXED), FIXED)


def with_sums(values: Floats, freedom: Floats, sums: Floats) -> Floats:
    """The nearest rows that are not negative and have these sums. No freedom means no figure."""
    return np.maximum(values + freedom * _levels(values, freedom, sums)[:, None], 0)


def with_total(values: ArrayLike, freedom: ArrayLike, total: float) -> Floats:
    """The same for one list."""
    rows = np.array([values], dtype=np.float64), np.array([freedom], dtype=np.float64)
    return np.asarray(with_sums(*rows, np.array([total]))[0])


def with_margins(values: Floats, freedom: Floats, rows: Floats, columns: Floats) -> Floats:
    """The same with sums for the columns too. The rows' sums hold even if those cannot."""
    by_column = np.zeros(len(columns))
    for _ in range(_MOST_SWEEPS):
        by_row = _levels(values + freedom * by_column, freedom, rows)[:, None]
        table = np.maximum(values + freedom * (by_row + by_column), 0)
        if np.abs(table.sum(axis=0) - columns).max(initial=0) < _TOLERANCE:
            break
        by_column = _levels((values + freedom * by_row).T, freedom.T, columns)
    return np.asarray(table)


def _levels(values: Floats, freedom: Floats, sums: Floats) -> Floats:
    """For each row, the shift at which its positive parts add up. Figures that sink drop out."""
    is_in = freedom > 0
    while True:
        free = (freedom * is_in).sum(axis=1)
        level: Floats = (np.maximum(sums, 0) - (values * is_in).sum(axis=1)) / np.where(
            free, free, 1
        )
        moved = values + freedom * level[:, None]
        sinking = (
            is_in & (moved < 0) & (moved < np.where(is_in, moved, -np.inf).max(axis=1)[:, None])
        )
        if not sinking.any():
            return level
        is_in &= ~sinking


def shown_at(estimate: Estimate, value: float | None = None, most: float = np.inf) -> Estimate:
    """At this value, or its own, with an interval that holds it and is within what is possible."""
    value = min(max(estimate.value if value is None else value, 0.0), most)
    low, high = max(min(estimate.low, value), 0.0), min(max(estimate.high, value), most)
    return Estimate(float(value), estimate.se, float(low), float(high))
