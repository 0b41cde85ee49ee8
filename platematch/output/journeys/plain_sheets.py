"""The tables of journeys for people, which open the workbook."""

from collections.abc import Sequence

from platematch.movements.record import JourneyRecord
from platematch.output.journeys import wording
from platematch.output.journeys.matrices import Matrices, Matrix, filled
from platematch.output.nonnegative import shown_at
from platematch.output.plain_sheets import INTERVAL_HEADINGS, interval_cells, summary_sheet
from platematch.output.sheets import Cell, Sheet
from platematch.output.wording import what_widens

_TIMES = ("Quickest 15%", "Median time", "Slowest 15%")
_SITES = ("Site", "First seen", "Last seen", "Read", "Unread", "Read rate", "Counted", "Capture")


def plain_sheets(result: JourneyRecord, title: str = "") -> list[Sheet]:
    """The summary, the matrices with their totals, and the movements with their times."""
    tables = Matrices(result)
    periods, classes = filled(tables.by_period), tables.by_class
    flows: list[list[Cell]] = [
        [
            group.name,
            wording.label(m),
            *interval_cells(m.estimate),
            m.share,
            *wording.journey_times(m),
        ]
        for group in (tables.whole, *periods, *classes)
        for m in sorted(group.movements, key=lambda each: -each.value)
        if m.value >= 0.5
    ]
    sites: list[list[Cell]] = [
        [s.name, s.first, s.last, s.sightings, s.unread, s.read_rate, s.count, s.capture]
        for s in result.sites
    ]
    return [
        _summary(tables, title),
        _whole(tables),
        *[_stacked("Each period", "Departing", periods, result)] * bool(periods),
        *[_stacked("Each class", "Class", classes, result)] * bool(classes),
        Sheet(
            "Flows and times",
            ("Part", "Movement", *INTERVAL_HEADINGS, "Share", *_TIMES),
            flows,
            False,
            2,
        ),
        Sheet("At each site", _SITES, sites, False, 1),
    ]


def _summary(tables: Matrices, title: str) -> Sheet:
    result = tables.result
    total = (
        "From an entry to an exit" if result.has_entries_and_exits else "Between different sites"
    )
    bands = zip(result.bands, tables.bands, strict=True)
    figures: list[list[Cell]] = [
        [total, *interval_cells(shown_at(result.total))],
        *([f"taking {wording.band_label(band)}", *interval_cells(each)] for band, each in bands),
        *(
            [
                f"Through {wording.route_label(r)}",
                *interval_cells(shown_at(r.expanded or r.estimate)),
            ]
            for r in result.routes
        ),
    ]
    if result.has_entries_and_exits:
        figures.append(["Entering traffic", result.entering])
    notes = [
        what_widens(result.width, False),
        *wording.losses(result, False),
        result.notes[0],
        wording.ADJUSTED,
    ]
    lead = wording.dates(result), wording.headline(result, tables)
    return summary_sheet(title, lead, figures, result.warnings, notes)


def _with_totals(matrix: Matrix, origins: Sequence[str]) -> list[list[Cell]]:
    rows = [*matrix.vehicles.tolist(), matrix.vehicles.sum(axis=0).tolist()]
    return [[name, *row, sum(row)] for name, row in zip([*origins, "Total"], rows, strict=True)]


def _whole(tables: Matrices) -> Sheet:
    result, rest = (
        tables.result,
        [*tables.not_seen_again.tolist(), float(tables.not_seen_again.sum())],
    )
    rows = [
        [*row, n] for row, n in zip(_with_totals(tables.whole, result.origins), rest, strict=True)
    ]
    columns = ("From \\ to", *result.destinations, "Total", wording.NOT_SEEN_AGAIN)
    return Sheet("Whole survey", columns, rows, True, 1, [len(rows) - 1])


def _stacked(name: str, heading: str, groups: Sequence[Matrix], result: JourneyRecord) -> Sheet:
    rows = [[group.name, *row] for group in groups for row in _with_totals(group, result.origins)]
    totals = range(len(result.origins), len(rows), len(result.origins) + 1)
    return Sheet(
        name, (heading, "From \\ to", *result.destinations, "Total"), rows, True, 2, totals
    )
