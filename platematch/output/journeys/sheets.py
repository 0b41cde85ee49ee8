"""The tables of `journeys`."""

from collections.abc import Sequence

from platematch.movements.record import JourneyRecord, Movement
from platematch.output.journeys import wording
from platematch.output.sheets import (
    ESTIMATE_COLUMNS,
    SITE_COLUMNS,
    Cell,
    Sheet,
    estimate_cells,
    notes_sheet,
    site_cells,
)

_COLUMNS = ("from", "to", "raw", *ESTIMATE_COLUMNS, "share")
_MORE_COLUMNS = ("p15_seconds", "median_seconds", "p85_seconds", "scaled_for_unread")
_EXPANDED_COLUMNS = ("table", "group", "from", "to", *ESTIMATE_COLUMNS, *_MORE_COLUMNS[:3])
_BAR_COLUMNS = ("from", "to", "start_seconds", "end_seconds", "raw", "false", "value")


def journey_sheets(result: JourneyRecord) -> list[Sheet]:
    """Those for periods, classes and routes are there only if they were asked for."""
    busiest = result.busiest
    grid = wording.matrix(result, result.origins, result.destinations)
    matrix: list[list[Cell]] = [
        [origin, *(each.value if each else None for each in row)]
        for origin, row in zip(result.origins, grid, strict=True)
    ]
    bars: list[list[Cell]] = [
        [each.origin, each.destination, bar.start, bar.end, bar.raw, bar.false, bar.value]
        for each in busiest
        for bar in (each.times.histogram if each.times else ())
    ]
    routes = [[" > ".join(r.sites), r.raw, *estimate_cells(r.estimate)] for r in result.routes]
    asked = [
        _split("By period", "period", result.by_period),
        _split("By class", "class", result.by_class),
        Sheet("Routes", ("route", "raw", *ESTIMATE_COLUMNS), routes),
    ]
    sites = [[*site_cells(s), s.untimed, s.repeated_reads, s.traffic] for s in result.sites]
    movements = [[*_cells(each), *_times(each), each.scaled_for_unread] for each in busiest]
    return [
        Sheet("Matrix", ("from", *result.destinations), matrix, is_matrix=True),
        Sheet("Movements", (*_COLUMNS, *_MORE_COLUMNS), movements),
        *(sheet for sheet in asked if sheet.rows),
        Sheet("Journey times", _BAR_COLUMNS, bars),
        Sheet("Sites", (*SITE_COLUMNS, "untimed", "repeated_reads", "traffic"), sites),
        notes_sheet(
            wording.headline(result), result.warnings, wording.notes(result), result.reading
        ),
        Sheet("Expanded", _EXPANDED_COLUMNS, _expanded(result)),
    ]


def _expanded(result: JourneyRecord) -> list[list[Cell]]:
    tables = {
        "movements": result.movements,
        "periods": result.by_period,
        "classes": result.by_class,
    }
    return [
        [kind, m.group, m.origin, m.destination, *estimate_cells(m.expanded), *_times(m)]
        for kind, movements in tables.items()
        for m in movements
        if m.expanded
    ]


def _cells(each: Movement) -> list[Cell]:
    return [each.origin, each.destination, each.raw, *estimate_cells(each.estimate), each.share]


def _times(each: Movement) -> list[Cell]:
    return [each.times.p15, each.times.median, each.times.p85] if each.times else [None] * 3


def _split(name: str, key: str, movements: Sequence[Movement]) -> Sheet:
    return Sheet(name, (key, *_COLUMNS), [[each.group, *_cells(each)] for each in movements])
