"""Tail chances for the checks. Closed forms spare every run the slow import of scipy."""

from math import copysign, erfc, log, sqrt


def normal_tail(z: float) -> float:
    """The chance that a standard normal variable exceeds z."""
    return erfc(z / sqrt(2)) / 2


def skewed_tail(z: float, skew: float) -> float:
    """The same for a standardised gamma variable, by Wilson and Hilferty's cube root."""
    skew = max(skew, 1e-6)
    base = 1 + skew * z / 2
    return normal_tail(6 / skew * (base ** (1 / 3) - 1) + skew / 6) if base > 0 else 1.0


def count_score(observed: float, mean: float, variance: float) -> float:
    """A Poisson-like count as a normal z: the signed root of its deviance from the mean."""
    if abs(observed - mean) <= 0.5:
        return 0.0
    if mean <= 0:
        return float("inf")
    count = observed - copysign(0.5, observed - mean)  # continuity correction
    deviance = 2 * (count * log(count / mean) - (count - mean))
    return copysign(sqrt(max(deviance, 0) * mean / max(variance, 1e-9 * mean)), observed - mean)
