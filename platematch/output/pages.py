"""A document as HTML. A page holds no plates, scripts or links."""

from functools import cache
from typing import Any

from platematch.output.model import UNTITLED, Document, Table, is_figure
from platematch.output.replacing import marked
from platematch.output.wording import FOR_ANALYSTS, without_cells
from platematch.version import __version__

_MOST_ROWS, _MOST_ACROSS = 50, 40  # that a page can show legibly
_MOST_IN_NOTEBOOK = 12
_MOST_NAMED = 8  # columns of a matrix; beyond that, their names are turned on their sides

is_report = marked(r"<!DOCTYPE html>.*>platematch version \d")


def page(document: Document, command: str = "", title: str = "") -> str:
    """Self-contained. `command` is shown as the way to repeat the analysis."""
    main, detail = (
        [each.cut(_MOST_ROWS, _MOST_ACROSS) for each in tables]
        for tables in (document.main(), [*document.detail(), *document.further()])
    )
    return _render(
        "page",
        document=document,
        main=main,
        detail=detail,
        command=command,
        title=title or UNTITLED,
    )


def excerpt(document: Document) -> str:
    """For a notebook: the answer, the warnings, and the tops of the main tables."""
    main = [each.cut(_MOST_IN_NOTEBOOK, _MOST_IN_NOTEBOOK) for each in document.main()]
    return _render("notebook", document=document, main=main)


def _render(template: str, **values: Any) -> str:
    return str(environment("platematch.output").get_template(f"{template}.html.j2").render(values))


@cache
def environment(*packages: str) -> Any:
    """For these packages' templates. Everything is escaped."""
    import jinja2  # only this needs it, and it is slow to import

    found = jinja2.Environment(
        loader=jinja2.ChoiceLoader(list(map(jinja2.PackageLoader, packages))),
        undefined=jinja2.StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    found.filters |= {"without_cells": without_cells, "fractions": _fractions}
    found.globals |= {
        "version": __version__,
        "for_analysts": FOR_ANALYSTS,
        "most_named": _MOST_NAMED,
    }
    return found


def _fractions(table: Table) -> dict[tuple[int, int], float]:
    """Each cell that is drawn as a shade or a bar, as a part of the largest."""
    bars = [at for at, column in enumerate(table.columns) if column.role == "bar"]
    ends = [end for at in bars for end, c in enumerate(table.columns[at : at + 3], at) if c.role]
    cells: dict[tuple[int, int], Any] = {
        (at, column): row[column]
        for at, row in enumerate(table.rows)
        for column in ends or table.shaded
        if at not in table.totals and is_figure(row[column])
    }
    largest = max([1, *cells.values()])
    return {place: max(cell, 0) / largest for place, cell in cells.items()}
