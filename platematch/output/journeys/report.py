"""The journeys as one self-contained HTML page."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from platematch.core.arrays import Floats
from platematch.core.periods import ROUND_LENGTHS, duration_text
from platematch.movements.record import JourneyRecord, Movement
from platematch.movements.walking.durations import JourneyTimes
from platematch.output.journeys import wording
from platematch.output.journeys.matrices import Matrices, Matrix
from platematch.output.nonnegative import shown_at
from platematch.output.pages import render, round_step
from platematch.output.plain_sheets import UNTITLED

_MATRIX_SIDE, _LISTED, _DRAWN, _IN_SPLIT = 40, 30, 12, 6  # what pages can show legibly


@dataclass(frozen=True)
class _Histogram:
    """Everything is a fraction of the chart's width or height."""

    bars: Sequence[tuple[float, float, float, float]]  # left, width, false, and false with true
    across: Sequence[tuple[float, str]]
    up: Sequence[tuple[float, str]]
    median: float
    bar_length: str


def report(result: JourneyRecord, command: str = "", title: str = "") -> str:
    """The page. `command` is shown as the way to repeat the analysis."""
    tables = Matrices(result)
    main, vehicles = tables.busiest[:_LISTED], tables.whole.vehicles
    in_split = main[:_IN_SPLIT]
    return render(
        "journeys",
        result=result,
        tables=tables,
        title=title or UNTITLED,
        dates=wording.dates(result),
        words=wording,
        rows=_busiest(vehicles.sum(axis=1)),
        columns=_busiest(vehicles.sum(axis=0)),
        numbers={site.name: count for count, site in enumerate(result.sites, 1)},
        listed={(each.origin, each.destination): each for each in tables.whole.movements},
        routes=[(route, shown_at(route.expanded or route.estimate)) for route in result.routes],
        main=main,
        in_split=in_split,
        periods=_by_group(tables.over_time(), in_split),
        classes=_by_group(tables.by_class, in_split),
        histograms=[(each, _histogram(each.times)) for each in main if each.times][:_DRAWN],
        command=command,
        reading=result.reading,
    )


def _busiest(totals: Floats) -> list[int]:
    """As many origins or destinations as a page can hold, in their own order."""
    return sorted(np.argsort(-totals, kind="stable")[:_MATRIX_SIDE].tolist())


def _by_group(
    groups: Sequence[Matrix], main: Sequence[Movement]
) -> list[tuple[str, float, list[Movement]]]:
    """Each group's name, its total, and its part of each main movement."""
    if not groups or not main:
        return []
    place = {(each.origin, each.destination): at for at, each in enumerate(groups[0].movements)}
    return [
        (g.name, g.vehicles.sum(), [g.movements[place[m.origin, m.destination]] for m in main])
        for g in groups
    ]


def _histogram(times: JourneyTimes) -> _Histogram:
    length = times.histogram[0].end - times.histogram[0].start
    bars = [bar for bar in times.histogram if 0 < bar.end - bar.start <= length]
    bars = bars or list(times.histogram)
    span, tallest = bars[-1].end or 1, max(max(b.false + b.value, b.false, 1) for b in bars)
    rise = round_step(tallest, 4)
    top = rise * ceil(tallest / rise)
    step = next((step for step in ROUND_LENGTHS if span / step < 5), span / 4)
    return _Histogram(
        [
            (b.start / span, (b.end - b.start) / span, b.false / top, (b.false + b.value) / top)
            for b in bars
        ],
        [
            (k * step / span, duration_text(k * step) if k else "0")
            for k in range(int(span / step) + 1)
        ],
        [(k * rise / top, f"{k * rise:,.0f}") for k in range(round(top / rise) + 1)],
        min(times.median / span, 1),
        duration_text(length),
    )
