"""xlsx, xls and ods workbooks, through calamine."""

import re
import zipfile
import zlib
from pathlib import Path
from typing import IO

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from platematch.reading.cells import Row, Table, cell_text, is_filled

FILE_LIMIT = 100_000_000  # bytes on disk
UNPACKED_LIMIT = 1_000_000_000
CELL_LIMIT = 50_000_000  # in the rectangle that holds a sheet's values

_CELL_WITH_VALUE = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')


def workbook_tables(path: Path, name: str) -> tuple[list[Table], list[str]]:
    """A table for each visible sheet that holds anything, and the names of hidden ones."""
    tables, hidden = [], []
    try:
        _check_size(path, name)
        with path.open("rb") as file:  # read by content, since the file's ending may mislead
            workbook = CalamineWorkbook.from_filelike(file)
        for sheet in workbook.sheets_metadata:
            if sheet.typ != SheetTypeEnum.WorkSheet:
                continue
            if sheet.visible != SheetVisibleEnum.Visible:
                hidden.append(sheet.name)
                continue
            values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            numbered = enumerate(([_text(value) for value in row] for row in values), start=1)
            rows: list[Row] = [row for row in numbered if is_filled(row[1])]
            if rows:
                tables.append(Table(name, rows.__iter__, sheet.name, "a workbook sheet"))
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise ValueError(
            f"{name} cannot be read as a workbook; it may be truncated, damaged, locked or over "
            f"the size limit ({error})"
        ) from None
    return tables, hidden


def _text(value: object) -> str:
    """Some formats give whole numbers as int. They are numeric cells all the same."""
    return cell_text(float(value) if type(value) is int else value)


def _check_size(path: Path, name: str) -> None:
    def refuse(what: str) -> ValueError:
        return ValueError(f"{name} is over the limit for workbooks, {what}; save the survey as CSV")

    if path.stat().st_size > FILE_LIMIT:
        raise refuse(f"{FILE_LIMIT // 10**6} MB")
    if not zipfile.is_zipfile(path):
        return
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > UNPACKED_LIMIT:
            raise refuse(f"{UNPACKED_LIMIT // 10**9} GB unpacked")
        for member in archive.namelist():
            if "worksheets/" in member and member.endswith(".xml"):
                with archive.open(member) as sheet:
                    if _spans_too_many_cells(sheet):
                        raise refuse(f"{CELL_LIMIT:,} cells a sheet (is there a stray far cell?)")


def _spans_too_many_cells(sheet: IO[bytes]) -> bool:
    """calamine allocates the whole rectangle, so one far cell can exhaust memory."""
    rows = columns = 0
    tail = b""
    while chunk := sheet.read(1 << 22):
        if found := _CELL_WITH_VALUE.findall(tail + chunk):
            rows = max(rows, int(found[-1][1]))
            for letters in {letters for letters, _ in found}:
                columns = max(columns, sum((c - 64) * 26**i for i, c in enumerate(letters[::-1])))
        if rows * columns > CELL_LIMIT:
            return True
        tail = chunk[-200:]
    return False
