"""The share of passing vehicles that left a row, from independent traffic counts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from platematch.core.arrays import Floats
from platematch.core.survey import Notice, listed

_ROUNDING = 0.5  # vehicles; sightings net of repeated reads are not whole
_POOR = 0.5  # capture; crews and cameras do better, so the counts are likelier to be at fault


@dataclass(frozen=True, eq=False)
class Capture:
    """Each site's count and capture rate, or None where it has no count."""

    counts: Sequence[float | None]
    rates: Sequence[float | None]
    warnings: Sequence[Notice] = ()
    # Where counts are by class or period: each sighting's gain, over that of its whole site.
    relative: Floats | None = None

    @staticmethod
    def unknown(sites: int) -> "Capture":
        """For a survey with no counts."""
        return Capture([None] * sites, [None] * sites)


def capture_from(sites: Sequence[str], counted: Floats, recorded: Floats) -> Capture:
    """From the vehicles counted at each site, NaN if none were, and those that left a row."""
    warnings = []
    if missing := [name for name, count in zip(sites, counted, strict=True) if np.isnan(count)]:
        message = (
            f"The counts lack {listed(missing)}, so no allowance is made for vehicles missed "
            "there. Add their counts, under the names that the survey uses."
        )
        warnings.append(Notice("missing_counts", message))
    if short := np.flatnonzero(counted + _ROUNDING < recorded).tolist():
        named = "; ".join(
            f"{sites[s]!r} has {recorded[s]:,.0f} and a count of {counted[s]:,.0f}"
            for s in short[:6]
        )
        message = (
            f"Some sites have more sightings than their traffic count: {named}"
            f"{f'; and {len(short) - 6:,} more' * (len(short) > 6)}. Their capture is taken as "
            "100%. Check that the counts cover the same hours, lanes and classes."
        )
        warnings.append(Notice("low_counts", message))
    counts = [None if np.isnan(count) else count for count in counted.tolist()]
    rates = [
        None if count is None or not rows else min(rows / max(count, _ROUNDING), 1.0)
        for count, rows in zip(counts, recorded.tolist(), strict=True)
    ]
    if poor := [name for name, rate in zip(sites, rates, strict=True) if rate and rate < _POOR]:
        message = (
            f"Under {_POOR:.0%} of the counted traffic left a row at {listed(poor, 6)}, so the "
            "answer rests mostly on the counts. Check that they cover the same hours, lanes and "
            "classes. If the same vehicles are missed at every site, the answer is too high."
        )
        warnings.append(Notice("low_capture", message))
    return Capture(counts, rates, warnings)
