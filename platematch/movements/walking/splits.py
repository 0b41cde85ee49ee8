"""The periods and classes that the journeys are split by."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from platematch.core.periods import DAY, MINUTE, Period
from platematch.movements.walking.timeline import Timeline
from platematch.reading.cells.coded import Coded
from platematch.reading.timed import Log

PERIOD, CLASS, BOTH = "period", "class", "period and class"
_CLASS_LIMIT = 100  # more are not classes of vehicle
_PERIODS_SHOWN = 24  # rows that fit on a page of a report
_PERIOD_MINUTES = (15, 30, 60, 180, 360, 1440)
_UNASKED_CELLS = 250_000  # movements times periods; more would slow a count that did not ask


@dataclass(frozen=True, eq=False)
class Splits:
    """Each sighting's group. A report shows periods unasked, so there nearly always are some."""

    groups: Mapping[str, Coded[str]]
    period: Period | None
    has_asked_periods: bool


def splits_of(log: Log, line: Timeline, per: str | None, by_class: bool) -> Splits:
    """By `per`, or else by periods that suit the survey; and by class if that is wanted."""
    groups = {}
    if period := _round_period(log, line) if per is None else Period.of(per):
        groups[PERIOD] = replace(log.times, moments=line.time + line.start).periods(period)
    if by_class and log.classes:
        groups[CLASS] = log.classes.where(line.rows)
        if (count := len(groups[CLASS].values)) > _CLASS_LIMIT:
            raise ValueError(f"--by gives {count:,} classes, over the limit of {_CLASS_LIMIT}")
        periods, classes = groups.get(PERIOD), groups[CLASS]
        if periods and per and len(periods.values) * count * line.sites**2 <= _UNASKED_CELLS:
            names = [f"{a} {b}" for a in periods.values for b in classes.values]
            groups[BOTH] = Coded(names, periods.codes * count + classes.codes)
    return Splits(groups, period, per is not None)


def _round_period(log: Log, line: Timeline) -> Period | None:
    """The shortest that cuts the survey into no more than a page can show."""
    most = min(_PERIODS_SHOWN, _UNASKED_CELLS // line.sites**2)
    periods = [Period(minutes * MINUTE) for minutes in _PERIOD_MINUTES]
    periods = [each for each in periods if log.times.has_dates or each.seconds != DAY]
    periods += [Period(None)] * (log.times.has_dates and not log.times.day_names)
    quarters = (line.time[:: len(line.time) // 100_000 + 1] + line.start) // (15 * MINUTE)
    moments = np.unique(quarters) * 15 * MINUTE
    return next((each for each in periods if len(np.unique(each.starts(moments))) <= most), None)
