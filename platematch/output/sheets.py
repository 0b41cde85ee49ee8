"""A result's tables, in the form that the workbook, the notebook and data frames share."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from platematch.analysis.record import EstimateRecord
from platematch.core.estimate import Estimate
from platematch.core.survey import Notice, SiteSummary
from platematch.estimators.breakdown import Figure
from platematch.output import wording
from platematch.output.tables import pair_matrix
from platematch.version import __version__

Cell = str | int | float | None

ESTIMATE_COLUMNS = ("value", "se", "low", "high")
SITE_COLUMNS = ("site", "sightings", "distinct", "unread", "read_rate")
_FRACTIONS = {"share", "read_rate", "Share", "Read rate", "Capture"}


@dataclass(frozen=True)
class Sheet:
    """One table. In a matrix, the columns after the first are named for sites."""

    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    is_matrix: bool = False
    labels: int = 0  # in a table for people, the columns that name its rows; 0 in a data sheet
    totals: Collection[int] = ()  # the rows that add others up

    def is_fraction(self, column: int) -> bool:
        """Whether to show the column as percentages."""
        return not self.is_matrix and self.columns[column] in _FRACTIONS


def estimate_cells(estimate: Estimate) -> list[Cell]:
    """Under ESTIMATE_COLUMNS."""
    return [float(getattr(estimate, column)) for column in ESTIMATE_COLUMNS]


def site_cells(site: SiteSummary) -> list[Cell]:
    """Under SITE_COLUMNS."""
    return [site.name, site.sightings, site.distinct, site.unread, site.read_rate]


def notes_sheet(
    headline: str, warnings: Sequence[Notice], notes: Sequence[str], reading: Sequence[str]
) -> Sheet:
    """Everything that is said in words."""
    said = [
        ("answer", headline),
        *(("warning", warning.message) for warning in warnings),
        *(("note", note) for note in notes if note),
        *(("reading", line) for line in reading),
        ("version", f"platematch {__version__}"),
    ]
    return Sheet("Notes", ("kind", "text"), [(k, wording.without_cells(text)) for k, text in said])


def estimate_sheets(result: EstimateRecord) -> list[Sheet]:
    """The tables of `analyse`."""
    detail, names = result.breakdown, result.survey.sites
    columns = ("raw", *ESTIMATE_COLUMNS, "trusted")
    trusted = "yes" if result.recommended else "no"

    def cells(figure: Figure) -> list[Cell]:
        known = estimate_cells(figure.estimate) if figure.estimate else None
        return [figure.raw, *(known or (figure.value, None, None, None)), trusted]

    estimates = [
        [method, *estimate_cells(estimate), wording.status(result, method) or None]
        for method, estimate in result.estimates.items()
    ]
    routes = [[" + ".join(result.names(f)), len(f.sites), *cells(f)] for f in detail.routes]
    if detail.unlisted_routes:
        routes.append(["all other routes", None, *cells(Figure((), 0, detail.unlisted_routes))])
    matrix: list[list[Cell]] = [
        [name, *(figure.value if figure else None for figure in row)]
        for name, row in zip(names, pair_matrix(result), strict=True)
    ]
    notes = [
        wording.recommendation(result),
        wording.raw_counts(result),
        wording.answer_width(result),
        wording.misreads(result),
        wording.model(result),
        *result.notes,
    ]
    return [
        Sheet("Estimates", ("method", *ESTIMATE_COLUMNS, "status"), estimates),
        notes_sheet(wording.headline(result), result.warnings, notes, result.survey.reading),
        Sheet("Routes", ("route", "sites", *columns), routes),
        Sheet("Pairs", ("a", "b", *columns), [[*result.names(f), *cells(f)] for f in detail.pairs]),
        Sheet("Matrix", ("site", *names), matrix, is_matrix=True),
        Sheet("At least", ("sites", *columns), [[f.sites[0], *cells(f)] for f in detail.at_least]),
        Sheet("Sites", SITE_COLUMNS, list(map(site_cells, result.sites))),
        Sheet("Expanded", ("table", "sites", *ESTIMATE_COLUMNS), _expanded(result)),
    ]


def _expanded(result: EstimateRecord) -> list[list[Cell]]:
    detail = result.expanded_breakdown
    named = [
        *(("routes", " + ".join(result.names(f)), f) for f in detail.routes),
        *(("pairs", " + ".join(result.names(f)), f) for f in detail.pairs),
        *(("at_least", str(f.sites[0]), f) for f in detail.at_least),
    ]
    return [[kind, name, *f.to_ends().values()] for kind, name, f in named if result.expanded]
