"""Tables of cells, whatever they came from, and the text of each kind of cell."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path

from generated import is_missing

FIELD_LIMIT = 256  # characters in a plate or a site name

Row = tuple[int, list[str]]  # its number as the user sees it, and its cells

# Group 1 is the date alone. DuckDB runs this pattern too.
DATE_WITH_TIME = r"^\s*(\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4})[ T]+\d{1,2}:\d\d.*$"
_WHOLE_NUMBER = re.compile(r"^(\d+)\.0$")


@dataclass(frozen=True)
class Table:
    """One text file, sheet, Parquet file or data frame."""

    file: str
    rows: Callable[[], Iterator[Row]]  # the rows that are not empty; each call starts again
    sheet: str = ""
    description: str = ""  # of its format, for the user
    has_header: bool = False  # the first row is known to be the header
    path: Path | None = None  # a UTF-8 or Parquet file that DuckDB can scan
    delimiter: str = ""  # set for text files

    @property
    def name(self) -> str:
        """How messages refer to the table."""
        return f"{self.file}, sheet {self.sheet!r}" if self.sheet else self.file

    def place(self, row: int, column: int) -> str:
        """A cell's address, as a spreadsheet shows it."""
        line = f"line {row}, " if self.delimiter else ""
        return f"{self.name}, {line}cell {column_letters(column)}{row}"


def column_letters(column: int) -> str:
    """A, B, ... Z, AA for columns counted from 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def cell_text(value: object) -> str:
    """A value as text. A float keeps its ".0", the mark of a number that may have lost zeros."""
    if isinstance(value, str):
        return value
    if isinstance(value, bytes):
        return value.decode("utf-8", "backslashreplace")
    if is_missing(value):
        return ""
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, Integral):
        return str(value).replace("-", "~")  # cleaning removes hyphens, and -7 is not 7
    if isinstance(value, Real):
        return repr(float(value))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value)


def site_text(cell: str) -> str:
    """A site's name, tidied. A time of day is dropped from a date, so that a day is one site."""
    text = " ".join(
        unicodedata.normalize("NFC", cell).replace("\ufeff", "").replace("\u200b", "").split()
    )
    return _WHOLE_NUMBER.sub(r"\1", re.sub(DATE_WITH_TIME, r"\1", text))


def is_filled(cells: list[str]) -> bool:
    """Whether a row holds anything."""
    return bool("".join(cells).strip())
