"""An estimate's tables for people, which open the workbook."""

from collections.abc import Sequence

from platematch.analysis.record import EstimateRecord
from platematch.core.estimate import Estimate
from platematch.core.survey import Notice
from platematch.estimators.breakdown import Breakdown, Figure
from platematch.output import wording
from platematch.output.dates import dates_text, with_plain_dates
from platematch.output.nonnegative import shown_at
from platematch.output.sheets import Cell, Sheet
from platematch.output.shown import shown_breakdown, stays
from platematch.output.tables import pair_matrix

INTERVAL_HEADINGS = ("Vehicles", "95% from", "95% to")
UNTITLED = "Number plate survey"
_OF_DATA = "The sheets with lower-case headings hold the data for programs, which can be negative."


def interval_cells(estimate: Estimate) -> list[Cell]:
    """Under INTERVAL_HEADINGS."""
    return [estimate.value, estimate.low, estimate.high]


def summary_sheet(
    title: str,
    lead: Sequence[str],
    figures: Sequence[Sequence[Cell]],
    warnings: Sequence[Notice],
    notes: Sequence[str],
) -> Sheet:
    """`lead` is the dates and the answer."""
    warnings = [warning for warning in warnings if warning.code not in wording.FOR_ANALYSTS]
    said = [f"Warning. {text}" for w in warnings if (text := wording.without_advice(w.message))]
    said += [*map(wording.without_advice, notes), _OF_DATA]
    above: list[Sequence[Cell]] = [[text] for text in lead if text]
    rows = [*above, [], *figures, [], *([text] for text in said if text)]
    padded = [[*row, *[None] * (4 - len(row))] for row in rows]
    return Sheet(
        "Summary", (title or UNTITLED, *INTERVAL_HEADINGS), padded, False, 1, [len(above) - 1]
    )


def survey_dates(result: EstimateRecord) -> str:
    """In words, if they are known."""
    return dates_text(*result.survey.dates) if result.survey.dates else ""


def plain_sheets(result: EstimateRecord, title: str = "") -> list[Sheet]:
    """The summary, and the vehicles between each two sites and on each route."""
    detail, names = shown_breakdown(result), [with_plain_dates(s) for s in result.survey.sites]
    lead = survey_dates(result), wording.headline(result)
    notes = [wording.answer_width(result, False), wording.misreads(result)]
    notes += [wording.capture(result.sites, False), result.notes[0]]
    matrix: list[list[Cell]] = [
        [name, *(figure.value if figure else None for figure in row)]
        for name, row in zip(names, pair_matrix(result, detail), strict=True)
    ]
    routes = [
        [" + ".join(names[s] for s in f.sites), *_cells(f)] for f in detail.routes if f.value >= 0.5
    ]
    rest = sum(f.value for f in detail.routes if f.value < 0.5) + detail.unlisted_routes
    routes += [["All other routes", rest, None, None]] * (rest >= 0.5)
    routes.append(
        ["Total", sum(f.value for f in detail.routes) + detail.unlisted_routes, None, None]
    )
    sites: list[list[Cell]] = [
        [name, s.sightings, s.unread, s.read_rate, s.count, s.capture]
        for name, s in zip(names, result.sites, strict=True)
    ]
    tables = [
        Sheet("Between sites", ("Seen at both", *names), matrix, True, 1),
        Sheet(
            "On each route",
            ("Seen at just", *INTERVAL_HEADINGS),
            routes,
            False,
            1,
            [len(routes) - 1],
        ),
    ]
    return [
        summary_sheet(title, lead, _figures(result, detail), result.warnings, notes),
        *tables * bool(result.expanded and detail.pairs),
        Sheet(
            "At each site",
            ("Site", "Read", "Unread", "Read rate", "Counted", "Capture"),
            sites,
            False,
            1,
        ),
    ]


def _cells(figure: Figure) -> list[Cell]:
    return interval_cells(figure.estimate) if figure.estimate else [figure.value, None, None]


def _figures(result: EstimateRecord, detail: Breakdown) -> list[list[Cell]]:
    if not result.expanded:
        return []
    if parked := wording.parked_vehicles(result):
        rounds: list[list[Cell]] = [
            [f"for {k} round{'s' * (k > 1)}", n] for k, n, _ in stays(detail)
        ]
        return [["Parked", *interval_cells(shown_at(parked))], *rounds]
    answer = interval_cells(shown_at(result.expanded, most=result.most_possible))
    fewer = [[f"Seen at {f.sites[0]} or more sites", *_cells(f)] for f in detail.at_least[-2::-1]]
    return [[f"Seen at {wording.everywhere(result)}", *answer], *fewer]
