"""A formatted workbook, with a sheet for each table."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil, isfinite
from pathlib import Path
from textwrap import wrap
from typing import Any

from platematch.output.sheets import Cell, Sheet

ROW_LIMIT = 1_048_575  # Excel's, less the header
_AUTHOR = "platematch"
_WIDEST, _ROWS_MEASURED = 70, 1000  # characters in a column, and the rows that set its width
_ACROSS_A_PAGE = (115, 190)  # characters that stay legible on upright paper, and on its side
_A4 = 9  # Excel's number for the paper
_LINE_POINTS, _TALLEST = 15, 409  # the height of a line of text, and Excel's limit for a row
_FORMATS: dict[str, dict[str, object]] = {
    "header": {
        "bold": True,
        "bg_color": "#14648C",
        "font_color": "#FFFFFF",
        "num_format": "@",
        "text_wrap": True,
        "indent": 1,
    },
    "text": {"num_format": "@", "text_wrap": True, "valign": "top", "align": "left", "indent": 1},
    "whole": {"num_format": "#,##0", "valign": "top"},
    "decimal": {"num_format": "#,##0.0", "valign": "top"},
    "fraction": {"num_format": "0.0%", "valign": "top"},
}


def workbook(sheets: Sequence[Sheet]) -> bytes:
    """The xlsx file. Text is written as text, so that no name becomes a formula or a number."""
    import xlsxwriter  # only this needs it

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"author": _AUTHOR})
        formats = {name: book.add_format(style) for name, style in _FORMATS.items()}
        formats |= {f"total {k}": book.add_format({**v, "bold": True}) for k, v in _FORMATS.items()}
        formats["figures header"] = book.add_format(
            {**_FORMATS["header"], "align": "right", "indent": 0}
        )
        for sheet in _within_limit(sheets):
            _write(book.add_worksheet(sheet.name), sheet, formats)
    return content.getvalue()


def is_workbook(path: Path) -> bool:
    """Whether platematch wrote it, and nobody has saved changes to it since."""
    try:
        with zipfile.ZipFile(path) as archive:
            about = b"".join(archive.read(f"docProps/{part}.xml") for part in ("core", "app"))
    except (zipfile.BadZipFile, KeyError):
        return False
    marks = (f"lastModifiedBy>{_AUTHOR}<", "<AppVersion>12.0000<")  # the second is XlsxWriter's
    return all(mark.encode() in about for mark in marks)


def _within_limit(sheets: Sequence[Sheet]) -> Iterator[Sheet]:
    for sheet in sheets:
        for part, start in enumerate(range(0, len(sheet.rows) or 1, ROW_LIMIT), 1):
            name = f"{sheet.name} {part}" if start else sheet.name
            yield replace(sheet, name=name, rows=sheet.rows[start : start + ROW_LIMIT])


def _write(page: Any, sheet: Sheet, formats: dict[str, Any]) -> None:
    widths, totals = [], set(sheet.totals)
    for column, heading in enumerate(sheet.columns):
        cells = [row[column] for row in sheet.rows]
        is_text = any(isinstance(cell, str) for cell in cells)
        widths.append(min(max(map(_width, [heading, *cells[:_ROWS_MEASURED]])) + 3, _WIDEST))
        page.set_column(column, column, widths[-1])
        page.write_string(0, column, heading, formats["header" if is_text else "figures header"])
        for row, cell in enumerate(cells):
            weight = "total " * (row in totals)
            if isinstance(cell, str):
                page.write_string(row + 1, column, cell, formats[weight + "text"])
            elif cell is not None and isfinite(cell):
                kind = "whole" if isinstance(cell, int) or sheet.labels else "decimal"
                kind = "fraction" if sheet.is_fraction(column) else kind
                page.write_number(row + 1, column, cell, formats[weight + kind])
    _make_room_for_wrapping(page, sheet, widths)
    labels = sheet.labels or int(sheet.is_matrix)
    page.freeze_panes(1, labels * sheet.is_matrix)
    corner = len(sheet.rows), len(sheet.columns) - 1
    if sheet.is_matrix and all(corner) and not totals:
        shading = {"type": "2_color_scale", "min_color": "#FFFFFF", "max_color": "#8FBAD0"}
        page.conditional_format(1, labels, *corner, shading)
    _fit_to_paper(page, sum(widths), max(labels, 1))


def _make_room_for_wrapping(page: Any, sheet: Sheet, widths: Sequence[int]) -> None:
    """LibreOffice prints a row at the height that it was given, so long text would overlap."""
    full = [column for column, width in enumerate(widths) if width == _WIDEST]
    for index, row in enumerate([sheet.columns, *sheet.rows] if full else ()):
        lines = max(len(wrap(str(row[column]), _WIDEST - 3)) for column in full)
        if lines > 1:
            page.set_row(index, min(lines * _LINE_POINTS, _TALLEST))


def _fit_to_paper(page: Any, width: int, labels: int) -> None:
    """One page across if that is legible, with the headings and the rows' names on every page."""
    upright, on_its_side = _ACROSS_A_PAGE
    page.set_paper(_A4)
    if width > upright:
        page.set_landscape()
    page.fit_to_pages(ceil(width / on_its_side), 0)
    page.repeat_rows(0)
    page.repeat_columns(0, labels - 1)
    page.set_footer("&L&A&RPage &P of &N")


def _width(cell: Cell) -> int:
    return len(cell) if isinstance(cell, str) else len(f"{cell or 0:,.1f}")
