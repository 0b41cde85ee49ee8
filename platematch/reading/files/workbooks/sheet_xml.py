"""What must be done to a workbook's XML before calamine can be trusted with it.

calamine fills the whole rectangle around a sheet's values, gives an error cell as a blank, and
fails on a whole sheet if one number is too large for the date or duration that it is styled as.
"""

import re
import zipfile
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from platematch.reading.cells import column_letters

CELL_LIMIT = 50_000_000  # in the rectangle that holds a sheet's values
_SPARSE_LIMIT, _SPARSE = 3_000_000, 20  # a larger rectangle must have a value in 1 cell of so many

_XLSX_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')
_ODS_PART = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)([ /][^>]*)?>")
_STYLED = rb'(<(?:\w+:)?c\s[^>]*?)\ss="\d+"'
_LARGE_VALUE = rb"([^>]*>(?:<(?:\w+:)?f[^<]*(?:</[^>]*>)?)?<(?:\w+:)?v>-?(?:\d{7}|[\d.]+[eE]\+?\d))"
_MENDS = {
    rb'(<(?:\w+:)?c\s[^>]*?\bt=)"e"': rb'\1"str"',
    _STYLED + _LARGE_VALUE: rb"\1\2",
    rb'<table:table-cell([^>]*?)office:value-type="\w+"[^>]*calcext:value-type="error"': (
        rb'<table:table-cell\1office:value-type="string" office:string-value="#N/A"'
    ),
}


class StrayCellError(ValueError):
    """A sheet's values span far more cells than they fill."""


def _is_sheet(member: str) -> bool:
    return member == "content.xml" or ("worksheets/" in member and member.endswith(".xml"))


def prepared(path: Path) -> BytesIO | None:
    """A mended copy of a zipped workbook, if it needs one."""
    with zipfile.ZipFile(path) as archive:
        mended = {}
        for member in filter(_is_sheet, archive.namelist()):
            xml = original = archive.read(member)
            for extent in _ods_extents(xml) if member == "content.xml" else [_xlsx_extent(xml)]:
                _refuse_sparse(*extent)
            for pattern, replacement in _MENDS.items():
                xml = re.sub(pattern, replacement, xml)
            if xml != original:
                mended[member] = xml
        if not mended:
            return None
        copy = BytesIO()
        with zipfile.ZipFile(copy, "w") as target:
            for member in archive.namelist():
                target.writestr(member, mended.get(member) or archive.read(member))
    copy.seek(0)
    return copy


def _refuse_sparse(rows: int, columns: int, values: int) -> None:
    cells = rows * columns
    if cells > CELL_LIMIT or cells > max(_SPARSE_LIMIT, _SPARSE * values):
        raise StrayCellError(
            f"a sheet's {values:,} values reach to row {rows:,} and column "
            f"{column_letters(columns - 1)}. If that is a stray far cell, delete its row and "
            "column; otherwise save the survey as CSV"
        )


def _xlsx_extent(xml: bytes) -> tuple[int, int, int]:
    """The last row and column that hold a value, and how many values there are."""
    rows, values, letters = 0, 0, set()
    for found in _XLSX_CELL.finditer(xml):
        rows, values = int(found[2]), values + 1
        letters.add(found[1])
    numbers = (sum((c - 64) * 26**i for i, c in enumerate(each[::-1])) for each in letters)
    return rows, max(numbers, default=0), values


def _ods_extents(xml: bytes) -> Iterator[tuple[int, int, int]]:
    """The same for each sheet. ods gives no addresses, only how often a row or cell repeats."""
    row = column = height = rows = columns = values = 0
    for found in _ODS_PART.finditer(xml):
        attributes = found[2] or b""
        repeated = re.search(rb'number-(?:rows|columns)-repeated="(\d+)"', attributes)
        times = int(repeated[1]) if repeated else 1
        if found[1] == b"table":
            yield rows, columns, values
            row = rows = columns = values = 0
        elif found[1] == b"table-row":
            row, column, height = row + times, 0, times
        else:
            column += times
            if b"value-type" in attributes:
                rows, columns, values = row, max(columns, column), values + min(times * height, 99)
    yield rows, columns, values
