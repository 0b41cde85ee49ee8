"""The parking figures of a beat, whose sites are its rounds."""

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt

from platematch.core.estimate import Estimate
from platematch.core.parking import Parking
from platematch.core.periods import DAY, clock_in, duration_text
from platematch.core.survey import SiteSummary
from platematch.estimators.breakdown import Breakdown, Figure


def beat(rounds: Sequence[SiteSummary], detail: Breakdown, spaces: int | None) -> Parking:
    """Each round on which a vehicle is seen stands for one interval between rounds."""
    stays, *by_rounds = map(_with_interval, detail.runs)
    present = [(each.name, Estimate.around(each.passed_by, 0.0)) for each in rounds]
    interval, mean = _interval([each.name for each in rounds]), None
    if interval and stays.low > 0:
        time = interval * sum(each.passed_by for each in rounds)
        mean = Estimate(
            time / stays.value,
            time * stays.se / stays.value**2,
            time / stays.high,
            time / stays.low,
        )
    notes = [
        (
            "A stay that fell between two rounds was not seen, and one that overran the survey "
            "is cut short."
        ),
        f"Each round stands for {duration_text(interval)}."
        if interval
        else "The rounds are not named by times of day, so the mean stay is unknown.",
    ]
    return Parking(
        _with_interval(detail.at_least[0]), stays, mean, present, spaces, notes, by_rounds=by_rounds
    )


def _with_interval(figure: Figure) -> Estimate:
    """Failing one of its own, the correction is taken to be a count of chance events."""
    return figure.estimate or Estimate.around(figure.value, sqrt(abs(figure.value - figure.raw)))


def _interval(names: Sequence[str]) -> float | None:
    """The mean time between rounds, if they run forwards within a day."""
    times = [time for time in map(clock_in, names) if time is not None]
    span = sum((b - a) % DAY or DAY for a, b in pairwise(times))
    return span / (len(names) - 1) if len(times) == len(names) and 0 < span < DAY else None
