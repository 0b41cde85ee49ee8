"""CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from platematch.analysis.record import EstimateRecord
from platematch.core.survey import Survey
from platematch.estimators.breakdown import Breakdown, Figure
from platematch.output.shown import shown_breakdown

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel misreads names outside ASCII
_EXPANDED = ("expanded", "expanded_se", "expanded_low", "expanded_high")
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\uff1d", "\uff0b", "\uff0d", "\uff20")


def _safe(cell: object) -> object:
    is_risky = isinstance(cell, str) and cell.lstrip().startswith(_STARTS_A_FORMULA)
    return f"'{cell}" if is_risky else cell


def spreadsheet_csv(rows: Iterable[Sequence[object]]) -> str:
    """With figures to a thousandth of a vehicle."""
    rounded = ([_rounded(c) if isinstance(c, float) else c for c in row] for row in rows)
    return _BYTE_ORDER_MARK + _csv(rounded)


def _csv(rows: Iterable[Sequence[object]], quoting: int = csv.QUOTE_NONNUMERIC) -> str:
    """Text is quoted, so that a spreadsheet set to semicolons cannot split a formula out of it."""
    text = io.StringIO()
    csv.writer(text, quoting=quoting).writerows([_safe(cell) for cell in row] for row in rows)  # type: ignore[arg-type]
    return text.getvalue()


def _rounded(value: float) -> float:
    return round(value, 3) + 0.0


def _figures(figure: Figure) -> list[object]:
    error = figure.estimate
    errors = map(_rounded, (error.se, error.low, error.high)) if error else ("", "", "")
    return [figure.raw, _rounded(figure.value), *errors]


def _standing(result: EstimateRecord) -> str:
    return "yes" if result.recommended else "no"


def routes_csv(result: EstimateRecord) -> str:
    """A row for each route: the vehicles seen at exactly those sites."""
    detail = result.breakdown
    header = ["route", "sites", "plates", "vehicles", "se", "low", "high", "method", "trusted"]
    shown, standing = shown_breakdown(result), [detail.method, _standing(result)]
    expanded = {figure.sites: _figures(figure) for figure in shown.routes}
    rows = [
        [" + ".join(result.names(f)), len(f.sites), *_figures(f), *standing, *expanded[f.sites][1:]]
        for f in detail.routes
    ]
    if detail.unlisted_routes:
        rest = (_figures(Figure((), 0, each.unlisted_routes)) for each in (detail, shown))
        rows.append(["all other routes", "", *next(rest), *standing, *next(rest)[1:]])
    return spreadsheet_csv([[*header, *_EXPANDED], *rows])


def pair_matrix(
    result: EstimateRecord, detail: Breakdown | None = None
) -> list[list[Figure | None]]:
    """The pairs as a symmetric matrix with an empty diagonal."""
    figure_of = {frozenset(figure.sites): figure for figure in (detail or result.breakdown).pairs}
    sites = range(len(result.sites))
    return [[figure_of.get(frozenset((a, b))) for b in sites] for a in sites]


def pairs_csv(result: EstimateRecord) -> str:
    """The corrected site-pair matrix, and below it the raw one."""
    names, matrix = result.survey.sites, pair_matrix(result)
    corrected = "corrected" if result.recommended else "corrected (not trusted)"
    rows: list[list[object]] = [["site", "count", *names]]
    for name, row in zip(names, matrix, strict=True):
        rows.append([name, corrected, *(_rounded(f.value) if f else "" for f in row)])
    for name, row in zip(names, matrix, strict=True):
        rows.append([name, "raw", *(f.raw if f else "" for f in row)])
    return _BYTE_ORDER_MARK + _csv(rows)


def survey_csv(survey: Survey) -> str:
    """A row for each sighting, as site,plate."""
    batches = (survey.plates.repeat(counts).tolist() for counts in survey.counts.T)
    return "".join(sightings_csv(zip(survey.sites, batches, strict=True)))


def sightings_csv(batches: Iterable[tuple[str, Sequence[str]]]) -> Iterator[str]:
    """The same, a piece at a time, from batches of one site's plates."""
    yield _csv([("site", "plate")], csv.QUOTE_MINIMAL)
    for site, plates in batches:
        if plates and (site + "".join(plates)).isalnum():  # nothing needs quoting
            yield f"{site}," + f"\r\n{site},".join(plates) + "\r\n"
        else:
            yield _csv(((site, plate) for plate in plates), csv.QUOTE_MINIMAL)
