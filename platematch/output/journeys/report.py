"""The journeys as one self-contained HTML page."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from platematch.movements.durations import JourneyTimes
from platematch.movements.result import Journeys, Movement
from platematch.output.journeys import wording
from platematch.output.pages import render, round_step
from platematch.periods import ROUND_LENGTHS, duration_text

_MATRIX_SIDE, _LISTED, _DRAWN, _IN_SPLIT = 40, 30, 12, 8


@dataclass(frozen=True)
class _Histogram:
    """Everything is a fraction of the chart's width or height."""

    bars: Sequence[tuple[float, float, float, float]]  # left, width, false, and false with true
    across: Sequence[tuple[float, str]]
    up: Sequence[tuple[float, str]]
    median: float
    bar_length: str


def report(result: Journeys, command: str = "") -> str:
    """The page. `command` is shown as the way to repeat the analysis."""
    main = wording.main_movements(result, _LISTED)
    origins, destinations = _busiest_ends(result)
    in_split = main[:_IN_SPLIT]
    return render(
        "journeys",
        result=result,
        words=wording,
        origins=origins,
        destinations=destinations,
        numbers={site.name: count for count, site in enumerate(result.sites, 1)},
        matrix=wording.matrix(result, origins, destinations),
        main=main,
        in_split=in_split,
        periods=_by_group(result.over_time(in_split), in_split),
        classes=_by_group(result.by_class, in_split),
        histograms=[(each, _histogram(each.times)) for each in main if each.times][:_DRAWN],
        command=command,
    )


def _busiest_ends(result: Journeys) -> tuple[list[str], list[str]]:
    """As many origins and destinations as a page can hold, in their own order."""
    journeys: Counter[str] = Counter()
    for each in result.movements:
        journeys.update({each.origin: round(each.value), each.destination: round(each.value)})

    def kept(names: Sequence[str]) -> list[str]:
        busiest = set(sorted(names, key=lambda name: -journeys[name])[:_MATRIX_SIDE])
        return [name for name in names if name in busiest]

    return kept(result.origins), kept(result.destinations)


def _by_group(split: Sequence[Movement], main: Sequence[Movement]) -> dict[str, list[Movement]]:
    part = {(each.group, each.origin, each.destination): each for each in split}
    groups = dict.fromkeys(each.group or "" for each in split if main)
    return {group: [part[group, m.origin, m.destination] for m in main] for group in groups}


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
