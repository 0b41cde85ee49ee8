"""Count a table's sightings in Python, row by row."""

import logging
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import dropwhile
from typing import Protocol

import numpy as np

from platematch.arrays import Ints
from platematch.reading.cells import FIELD_LIMIT, Row, Table, is_filled, site_text
from platematch.reading.headers import header_key
from platematch.reading.layouts import Layout

Label = tuple[str, ...]  # a row's values in the columns that may name its site

_TOTAL_ROW = re.compile(r"\s*(grand\s+)?totals?\b", re.IGNORECASE)
COUNT_LIMIT = 10**12  # keeps every sum of counts far inside 64 bits
_PROGRESS_ROWS = 1_000_000

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class RawTally:
    """Plates as they were written, which may repeat, with a row of counts for each."""

    plates: list[str]
    counts: Ints


class Counted(Protocol):
    """A table that has been scanned, and can be tallied once its sites are chosen."""

    labels: Sequence[Label]  # in order of first appearance
    notes: Sequence[str]

    def tally(self, site_of: Mapping[Label, int], sites: int) -> RawTally:
        """Count the rows that have these labels, each into its site's column."""
        ...


def stack(counters: Sequence[tuple[int, Mapping[str, int]]], sites: int) -> RawTally:
    """A tally from counters of plates, each with its site's column."""
    row_of: dict[str, int] = {}
    rows = [[row_of.setdefault(plate, len(row_of)) for plate in c] for _, c in counters]
    counts = np.zeros((len(row_of), sites), dtype=np.int64)
    for (site, counter), found in zip(counters, rows, strict=True):
        counts[found, site] += np.fromiter(counter.values(), np.int64, len(counter))
    return RawTally(list(row_of), counts)


class CountedRows:
    """The counter for every table that DuckDB does not take."""

    def __init__(self, table: Table, layout: Layout) -> None:
        notes: list[str] = []
        self._plates: dict[Label, Counter[str]] = defaultdict(Counter)
        for name in layout.site_columns.values():
            self._plates[(name,)] = Counter()
        for done, (label, plate, count, _, _) in enumerate(sightings(table, layout, notes), 1):
            self._plates[label][plate] += count
            if done % _PROGRESS_ROWS == 0:
                _log.info("%s: %s rows counted", table.name, f"{done:,}")
        self.notes: Sequence[str] = notes
        self.labels: Sequence[Label] = list(self._plates)

    def tally(self, site_of: Mapping[Label, int], sites: int) -> RawTally:
        """Count the rows that have these labels, each into its site's column."""
        return stack([(site, self._plates[label]) for label, site in site_of.items()], sites)


def sightings(
    table: Table, layout: Layout, notes: list[str]
) -> Iterator[tuple[Label, str, int, int, int]]:
    """Each sighting's label, plate, count, row and column."""
    rows = _data_rows(table, layout, notes)
    if layout.plate_column is None:
        yield from _wide_sightings(table, layout, rows)
        return
    plate, columns = layout.plate_column, tuple(layout.label_columns.values())
    width = len(layout.header) or plate + 1
    tidy: dict[Label, Label] = {}
    for number, cells in rows:
        if len(cells) > width and is_filled(cells[width:]):
            raise ValueError(
                f"{table.place(number, width)}: this row has more cells than the table has "
                "columns; is a delimiter inside a value not quoted?"
            )
        cells = cells + [""] * (width - len(cells))
        written = tuple([cells[column] for column in columns])
        if written not in tidy:
            if len(tidy) > 100_000:  # timestamps would otherwise keep an entry for every row
                tidy.clear()
            tidy[written] = tuple(map(site_text, written))
        count = (
            1 if layout.count_column is None else _count(table, number, cells, layout.count_column)
        )
        yield tidy[written], cells[plate], count, number, plate


def _count(table: Table, number: int, cells: list[str], column: int) -> int:
    text = site_text(cells[column][:FIELD_LIMIT])
    if not text.isdecimal() or int(text) > COUNT_LIMIT:
        raise ValueError(
            f"{table.place(number, column)}: {text!r} is not a number of sightings; if this column "
            "does not count sightings, use --count-column none"
        )
    return int(text)


def _wide_sightings(
    table: Table, layout: Layout, rows: Iterator[Row]
) -> Iterator[tuple[Label, str, int, int, int]]:
    gaps = dict.fromkeys(layout.site_columns, 0)
    headed = {column for column, name in enumerate(layout.header) if name.strip()}
    for number, cells in rows:
        for column, cell in enumerate(cells):
            if column not in gaps and column not in headed and cell.strip():
                raise ValueError(f"{table.place(number, column)}: this column has no site name")
        if not any(cells[column].strip() for column in gaps if column < len(cells)):
            continue
        for column, name in layout.site_columns.items():
            if column >= len(cells) or not cells[column].strip():
                gaps[column] += 1
                continue
            # A blank is an unread plate only if more plates follow; otherwise the column has ended.
            if gaps[column]:
                yield (name,), "", gaps[column], number, column
                gaps[column] = 0
            yield (name,), cells[column], 1, number, column


def _data_rows(table: Table, layout: Layout, notes: list[str]) -> Iterator[Row]:
    """The rows below the header, less repeats of the header and a closing row of totals."""
    header = list(map(header_key, layout.header))
    # Comparing one cell first spares most rows the full comparison.
    column = len(header) - 1 if layout.plate_column is None else layout.plate_column
    heading = [cell.strip().casefold() for cell in layout.header[column : column + 1]]
    repeats, previous, last = 0, None, None
    for row in dropwhile(lambda row: row[0] < layout.first_row, table.rows()):
        cells = row[1]
        is_suspect = column < len(cells) and cells[column].strip("\ufeff ").casefold() in heading
        if is_suspect and list(map(header_key, cells)) == header:
            repeats += 1
            continue
        if last:
            yield last
        previous, last = last, row
    if repeats:
        notes.append(f"Passed over repeats of the header in {table.name}: {repeats}.")
    if last is None:
        return
    number, cells = last
    if previous and is_total_row(cells, previous[1]):
        notes.append(f"Passed over the totals in row {number} of {table.name}.")
        return
    if (
        layout.plate_column is not None
        and len(cells) < len(layout.header)
        and _ends_abruptly(table)
    ):
        raise ValueError(f"{table.name} seems truncated: its last line, {number}, is incomplete")
    yield last


def is_total_row(cells: Sequence[str], previous: Sequence[str]) -> bool:
    """Whether a table's last row adds it up. A site named Total would be on the row before too."""
    first = next((cell for cell in cells if cell.strip()), "")
    return bool(_TOTAL_ROW.match(first)) and first not in previous


def _ends_abruptly(table: Table) -> bool:
    if table.path is None or not table.delimiter:
        return False
    with table.path.open("rb") as file:
        file.seek(-1, 2)
        return file.read() not in b"\r\n"
