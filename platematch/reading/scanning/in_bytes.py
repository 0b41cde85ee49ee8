"""Scan a text file by cutting its bytes apart with numpy.

This takes a file with one whole row of sightings on each line, and leaves any other to the slower
scans.
"""

import codecs
import logging
import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from string import ascii_letters, digits

import numpy as np

from platematch.core.arrays import Ints
from platematch.core.threads import in_threads
from platematch.reading.cells import Table
from platematch.reading.cells.coded import IrregularFileError, Scan, zipped
from platematch.reading.layouts import Layout, rows
from platematch.reading.scanning.by_column import (
    preamble_of,
    scan_of_columns,
    wanted_columns,
    width_of,
)
from platematch.reading.scanning.fine_times import FineTimes, find_fine_times, take_nanoseconds
from platematch.reading.scanning.in_python import label_count
from platematch.reading.scanning.packed_cells import (
    PADDING,
    GrowingColumn,
    Numbered,
    Words,
    alike_merged,
    as_lines,
    packed,
)

_BLOCK = 1 << 21  # bytes; its arrays stay in the processor's cache
_PROGRESS_BLOCKS = 200  # a few seconds' work
_NEWLINE, _RETURN, _QUOTE, _SPACE = b'\n\r" '

_log = logging.getLogger(__name__)


def scan_bytes(table: Table, layout: Layout) -> Scan:
    """The same as `scan_rows` gives, with each row a group of its own; or IrregularFileError."""
    assert table.path is not None
    wanted, size = wanted_columns(layout), table.path.stat().st_size
    if len(table.delimiter.encode()) != 1 or table.delimiter == " ":
        raise IrregularFileError("its delimiter is unusual")
    spans = list(pairwise(_line_starts(table.path, len(preamble_of(table.path, layout)), size)))
    read = partial(_read_block, table, layout, fine := find_fine_times(table, layout))
    if spans[1:]:  # a row of totals is best found before the rest is read
        read(spans[-1])
    growing, nanoseconds = [GrowingColumn() for _ in wanted], bytearray()
    for done, (block, taken) in enumerate(in_threads(read, spans), 1):
        nanoseconds += taken
        for column, (words, codes) in zip(growing, block, strict=True):
            column.add(words, codes)
        if done % _PROGRESS_BLOCKS == 0:
            _log.info("Reading %s: %d%%", table.name, 100 * done / len(spans))
    columns = [column.coded() for column in growing]

    count = len(columns[0].codes)
    labels = zipped(columns[: label_count(layout)], count)
    first_row = np.full(len(labels.values), count)
    np.minimum.at(first_row, labels.codes, np.arange(count))
    place = dict(zip(labels.values, first_row.tolist(), strict=True))
    labels = labels.ordered(place.__getitem__)
    repeats = np.broadcast_to(np.int64(1), count)
    parts: np.ndarray | None = np.frombuffer(nanoseconds, np.int32) if fine else None
    return scan_of_columns(table, layout, columns, labels, repeats, parts)


def _line_starts(path: Path, start: int, size: int) -> Iterator[int]:
    """Where each block starts, and the last one ends."""
    with path.open("rb") as file:
        start = start or len(codecs.BOM_UTF8) * (file.read(3) == codecs.BOM_UTF8)
        yield start
        while file.seek(start + _BLOCK) < size and (rest := file.readline(_BLOCK)).endswith(b"\n"):
            yield (start := start + _BLOCK + len(rest))
        if size - start > 2 * _BLOCK:
            raise IrregularFileError("a line does not end")
        yield size


def _read_block(
    table: Table, layout: Layout, fine: FineTimes | None, span: tuple[int, int]
) -> tuple[list[Numbered], bytes]:
    """The wanted columns, and any nanoseconds."""
    assert table.path is not None
    with table.path.open("rb") as file:
        file.seek(span[0])
        text = file.read(span[1] - span[0]).strip(b"\r\n")
    if b"\0" in text or not (text.isascii() or text.decode(errors="ignore").encode() == text):
        raise IrregularFileError("it is not plain text")
    text += b"\n" * bool(text) + PADDING
    starts, ends = _cells(text, ord(table.delimiter), width_of(layout))
    wanted = wanted_columns(layout)
    searched = wanted if 0 in wanted else [*wanted, 0]
    columns = [packed(text, starts[:, at], ends[:, at]) for at in searched]
    taken = take_nanoseconds(columns[fine.index], fine).tobytes() if fine else b""
    found = list(map(alike_merged, columns))
    if _may_be_odd(found[searched.index(0)][0], layout):
        raise IrregularFileError("a row may be no sighting")
    return found[: len(wanted)], taken


def _may_be_odd(first_cells: Words, layout: Layout) -> bool:
    """Searching is slow, and no match starts with a letter or digit that the pattern lacks."""
    screen = rows.screen(layout, start="\n", gap=r"[\W_]*")
    lacked = [ord(each) for each in ascii_letters + digits if each.lower() not in screen.lower()]
    lines = as_lines(first_cells[:, ~np.isin(first_cells[0] >> 56, lacked)])
    return bool(re.search(screen, ("\n" + lines)[:-1], re.MULTILINE))


def _cells(text: bytes, delimiter: int, width: int) -> tuple[Ints, Ints]:
    """Where each cell starts and ends, inside any quotes, with a row for each line."""
    byte = np.frombuffer(text, np.uint8)
    is_newline = byte == _NEWLINE
    ends = np.flatnonzero(is_newline | (byte == delimiter))
    if has_quotes := _QUOTE in text:
        quotes = np.flatnonzero(byte == _QUOTE)
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
    line_ends = ends[width - 1 :: width]
    if len(ends) != width * np.count_nonzero(is_newline) or not is_newline[line_ends].all():
        raise IrregularFileError("its lines are not all whole rows")
    starts = np.append(0, ends + 1)[:-1]
    while (is_padded := byte[starts] == _SPACE).any():
        starts += is_padded
    if _RETURN in text:
        has_return = byte[line_ends - 1] == _RETURN
        if has_return.sum() != np.count_nonzero(byte == _RETURN):
            raise IrregularFileError("a line ends with a carriage return alone")
        ends[width - 1 :: width] -= has_return
    if has_quotes:
        is_quoted = (byte[starts] == _QUOTE) & (byte[ends - 1] == _QUOTE)
        if 2 * is_quoted.sum() != len(quotes):
            raise IrregularFileError("a quote is inside a cell")
        starts, ends = starts + is_quoted, ends - is_quoted
    return starts.reshape(-1, width), ends.reshape(-1, width)
