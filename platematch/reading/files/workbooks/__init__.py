"""xlsx, xls and ods workbooks, through calamine."""

import zipfile
import zlib
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from platematch.reading.cells import Row, Table, cell_text, is_filled
from platematch.reading.files.workbooks.sheet_xml import CELL_LIMIT as CELL_LIMIT
from platematch.reading.files.workbooks.sheet_xml import StrayCellError, prepared

FILE_LIMIT = 100_000_000  # bytes on disk
UNPACKED_LIMIT = 1_000_000_000  # bytes; a workbook is read whole into memory


def workbook_tables(path: Path, name: str) -> tuple[list[Table], list[str]]:
    """A table for each visible sheet that holds anything, and the names of hidden ones."""
    tables, hidden = [], []
    try:
        _check_size(path, name)
        mended = prepared(path) if zipfile.is_zipfile(path) else None
        with mended or path.open("rb") as file:  # by content, since the file's ending may mislead
            workbook = CalamineWorkbook.from_filelike(file)
        for sheet in workbook.sheets_metadata:
            if sheet.typ != SheetTypeEnum.WorkSheet:
                continue
            if sheet.visible != SheetVisibleEnum.Visible:
                hidden.append(sheet.name)
                continue
            values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            used = ((n, row) for n, row in enumerate(values, start=1) if row.count("") < len(row))
            numbered = ((number, list(map(_text, row))) for number, row in used)
            rows: list[Row] = [row for row in numbered if is_filled(row[1])]
            if rows:
                tables.append(Table(name, rows.__iter__, sheet.name, "a workbook sheet"))
    except StrayCellError as error:
        raise ValueError(f"{name}: {error}") from None
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
        OverflowError,
    ) as error:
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
