"""The stages from a log to its figures: plates, order, flows, times, misreads."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from platematch.arrays import Flags
from platematch.misreads.correction import Correction
from platematch.misreads.rates import Misreads, stated_misreads
from platematch.misreads.systematic import Confusion, find_confusion
from platematch.models.choice import ModelOptions
from platematch.movements import ties
from platematch.movements.durations import JourneyTimes, journey_times
from platematch.movements.figures import Figures
from platematch.movements.flows import Flows, count_flows
from platematch.movements.misreads import measure_from_times
from platematch.movements.plates import Plates, model_plates, with_odd_plates
from platematch.movements.question import Question
from platematch.movements.tallies import CELL_LIMIT
from platematch.movements.timeline import Timeline, timeline_of
from platematch.periods import DAY, MINUTE, Period
from platematch.reading.options import ReadOptions
from platematch.reading.scans import Coded
from platematch.reading.timed import Log

_CLASS_LIMIT = 100
_PERIODS_SHOWN, _PERIOD_MINUTES = 24, (15, 30, 60, 180, 360, 1440)


@dataclass(frozen=True, eq=False)
class Counted:
    """Everything that was worked out from a log."""

    log: Log
    question: Question
    plates: Plates
    figures: Figures
    is_asked: Flags  # for each movement, whether it runs from an origin to a destination
    splits: Mapping[str, Coded[str]]  # each sighting's period and class, if they were asked for
    times: Mapping[int, JourneyTimes]
    tied: float
    misreads: Misreads | None
    confusion: Confusion | None
    correction: Correction | None

    def by_some_period(self) -> "Counted":
        """Counted again, and split into as many round periods as a page can show."""
        tally = self.figures.flows.tally
        line, most = tally.timeline, min(_PERIODS_SHOWN, CELL_LIMIT // len(tally.origins) - 1)
        lengths = (Period(minutes * MINUTE) for minutes in _PERIOD_MINUTES)
        moments = np.unique((line.time + line.start) // MINUTE) * MINUTE
        fitting = (p for p in lengths if len(np.unique(p.starts(moments))) <= most)
        otherwise = Period(
            DAY if self.log.times.day_names or not self.log.times.has_dates else None
        )
        split = _periods(self.log, line, next(fitting, otherwise))
        flows = count_flows(line, tally.window, self.plates.shares, [split])
        tied = ties.shared_out(flows, self.is_asked) if self.tied else None
        figures = Figures.of(flows, self.plates.model, tied, self.correction)
        return replace(self, figures=figures, splits={"period": split})


def count_journeys(
    log: Log, question: Question, stated: ModelOptions, options: ReadOptions, misread_rate: Any
) -> Counted:
    """Each stage in turn."""
    misreads = None if misread_rate is None else stated_misreads(misread_rate, log.sites)
    confusion = (
        find_confusion(log.pooled) if not misreads and log.pooled.sites == log.sites else None
    )
    if confusion:
        log, stated = _folded(log, confusion), ModelOptions(full_plates=stated.full_plates)
    plates = model_plates(log.pooled, stated, options, max(map(len, question.routes), default=2))
    origins, destinations = question.ends(log.sites)

    def flows_of(line: Timeline) -> tuple[Flows, dict[str, Coded[str]]]:
        splits = _splits(log, line, options.per)
        return count_flows(line, question.window, plates.shares, list(splits.values())), splits

    timeline = timeline_of(log, question.clock_offsets, question.window.longest)
    if timeline.tick >= MINUTE:
        timeline = timeline.ranked(np.arange(timeline.sites))
    question = replace(question, window=question.window.for_tick(timeline.tick))
    flows, splits = flows_of(timeline)
    if tied := ties.tied_journeys(flows):
        flows, splits = flows_of(timeline.ranked(ties.site_order(flows, origins, destinations)))
    is_asked = np.isin(flows.tally.origins, origins) & np.isin(
        flows.tally.destinations, destinations
    )

    times = journey_times(flows)
    misreads = misreads or measure_from_times(flows, times, log.plates)
    if misreads and misreads.is_evident and misreads.rate and (stated.classes or stated.pattern):
        plates = with_odd_plates(plates, log.pooled)
        flows, splits = flows_of(flows.tally.timeline)
    once = np.clip(2 - flows.sightings / np.maximum(flows.passes, 1), 0, 1).tolist()
    is_measured = misreads and misreads.source == "measured"  # then it is a rate of lost passes
    once = [1.0] * len(once) if is_measured else once
    correction = Correction(misreads, once, ()) if misreads else None
    figures = Figures.of(
        flows, plates.model, ties.shared_out(flows, is_asked) if tied else None, correction
    )
    return Counted(
        log,
        question,
        plates,
        figures,
        is_asked,
        splits,
        times,
        tied,
        misreads,
        confusion,
        correction,
    )


def _folded(log: Log, confusion: Confusion) -> Log:
    pooled = confusion.folded(log.pooled)
    spelt = [plate.replace(confusion.read, confusion.true) for plate in log.plates]
    number = np.searchsorted(pooled.plates, np.array(spelt, dtype=object))
    return replace(log, pooled=pooled, plate=number[log.plate])


def _periods(log: Log, line: Timeline, period: Period) -> Coded[str]:
    return replace(log.times, moments=line.time + line.start).periods(period)


def _splits(log: Log, line: Timeline, per: str | None) -> dict[str, Coded[str]]:
    splits = {}
    if per is not None:
        splits["period"] = _periods(log, line, Period.of(per))
    if log.classes:
        splits["class"] = log.classes.where(line.rows)
        if (count := len(splits["class"].values)) > _CLASS_LIMIT:
            raise ValueError(f"--by gives {count:,} classes, over the limit of {_CLASS_LIMIT}")
    return splits
