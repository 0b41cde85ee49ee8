"""A result at the Python prompt, in a notebook, and as data frames."""

from typing import Any

from platematch.analysis.record import EstimateRecord
from platematch.output import wording
from platematch.output.journeys import wording as journey_wording
from platematch.output.journeys.plain_sheets import plain_sheets as plain_journey_sheets
from platematch.output.journeys.sheets import journey_sheets
from platematch.output.pages import render
from platematch.output.plain_sheets import plain_sheets
from platematch.output.sheets import Cell, Sheet, estimate_sheets

_SHOWN = ("Between sites", "On each route", "Whole survey", "Flows and times", "At each site")
_MOST_SHOWN = 12  # rows, and sites across a matrix


def brief(result: Any) -> str:
    """The answer, and whether there are warnings."""
    codes = ", ".join(dict.fromkeys(warning.code for warning in result.warnings))
    return f"<{type(result).__name__}: {_headline(result)}{f' Warnings: {codes}.' * bool(codes)}>"


def notebook_html(result: Any) -> str:
    """The answer, the warnings, and the tops of the main tables."""
    plain = (
        plain_sheets(result) if isinstance(result, EstimateRecord) else plain_journey_sheets(result)
    )
    sheets = [sheet for sheet in plain if sheet.name in _SHOWN and sheet.rows]
    return render(
        "notebook",
        headline=_headline(result),
        warnings=result.warnings,
        sheets=[s for s in sheets if not s.is_matrix or len(s.columns) <= _MOST_SHOWN + 1],
        most=_MOST_SHOWN,
        shown=_shown,
    )


def frames(result: Any) -> dict[str, Any]:
    """By the name of each table, in lower case. A matrix is indexed by its sites."""
    try:
        import pandas
    except ImportError:
        raise ImportError("data frames need pandas; run `pip install pandas`") from None

    def frame(sheet: Sheet) -> Any:
        if not sheet.is_matrix:
            return pandas.DataFrame(sheet.rows, columns=list(sheet.columns))
        index = pandas.Index([row[0] for row in sheet.rows], name=sheet.columns[0])
        cells = [row[1:] for row in sheet.rows]
        return pandas.DataFrame(cells, index, list(sheet.columns[1:]), dtype=float)

    return {sheet.name.lower().replace(" ", "_"): frame(sheet) for sheet in _sheets(result)}


def _headline(result: Any) -> str:
    is_estimate = isinstance(result, EstimateRecord)
    return wording.headline(result) if is_estimate else journey_wording.headline(result)


def _sheets(result: Any) -> list[Sheet]:
    return estimate_sheets(result) if isinstance(result, EstimateRecord) else journey_sheets(result)


def _shown(cell: Cell, is_fraction: bool) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    return f"{cell:z.1%}" if is_fraction else wording.number(cell, 0)
