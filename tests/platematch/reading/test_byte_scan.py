import csv
import io
import logging
from collections import Counter
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from platematch.reading.options import ReadOptions
from platematch.reading.scanning import in_bytes, packed_cells
from platematch.reading.timed import scanned_log

HEADER = ["site", "time", "plate"]
SITES = ["camera 1", "camera 10", "camera 1 ", "A", "Église, côté nord", "北门"]
PLATES = ["A1", "A12", "AB12CDE", "AB12CDEF", "AB12CDEFG", "Ж123ЖЖ77", "0" * 23 + "1", "0" * 24]
ROWS = [[SITES[n % 6], f"2026-03-03 08:{n // 3:02}:07", PLATES[n % 11 % 8]] for n in range(90)]


def written(rows, **dialect):
    file = io.StringIO()
    csv.writer(file, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return file.getvalue()


def scanned(path, large_file=0, block=300):
    """The sightings as they were written, the order of sites and plates, and the notes."""
    with (
        mock.patch.multiple("platematch.reading.tally", LARGE_FILE=large_file, SMALL_FILE=10**9),
        mock.patch.object(in_bytes, "_BLOCK", block),
    ):
        try:
            with scanned_log(path, ReadOptions()) as log:
                scan = log.parts[0].scan
        except ValueError as error:
            return str(error)
    columns = (np.array(c.values, object)[c.codes].ravel() for c in (*scan.times, scan.plates))
    sites = (" ".join(scan.labels[code]) for code in scan.labelled.codes)
    rows = np.repeat(np.array(list(zip(sites, *columns, strict=True)), object), scan.counts, axis=0)
    return Counter(map(tuple, rows)), list(scan.labels), list(scan.plates.values), scan.notes


def expected(rows):
    sites = list(dict.fromkeys((row[0],) for row in rows))
    return Counter(map(tuple, rows)), sites, sorted({row[2] for row in rows}), []


@pytest.mark.parametrize(
    "content",
    [
        written([HEADER, *ROWS]),
        written([HEADER, *ROWS]).rstrip(),
        written([HEADER, *ROWS]) + "\n\n",
        written([["A title"], [], HEADER, *ROWS], delimiter=";"),
        "\ufeff" + written([HEADER, *ROWS], lineterminator="\r\n", quoting=csv.QUOTE_ALL),
        written([["id", *HEADER, "note"], *([n, *row, ""] for n, row in enumerate(ROWS))]),
        written([row[::-1] for row in (HEADER, *ROWS)], delimiter="\t", lineterminator="\r\n"),
    ],
    ids=["plain", "unended", "blank end", "title", "quoted", "more columns", "plate first"],
)
@pytest.mark.parametrize("block", [100, 1000, 1 << 20])
def test_an_ordinary_log_is_read_without_duckdb(save, caplog, content, block):
    with caplog.at_level(logging.INFO):
        assert scanned(save(content), block=block) == expected(ROWS)
    assert caplog.messages == []


@pytest.mark.parametrize("content", [written([HEADER]), "\ufeff" + written(ROWS)])
def test_a_log_with_no_rows_or_no_header_is_read_as_a_small_one(save, content):
    path = save(content)
    assert scanned(path) == scanned(path, large_file=10**9)


def test_blocks_of_the_real_size(save):
    """numpy reuses only large temporary arrays, and those keep their byte order."""
    rows = [[f"camera {n // 7000}", f"08:{n % 60:02}", f"P{n * n % 9973}"] for n in range(120_000)]
    assert scanned(save(written([HEADER, *rows])), block=in_bytes._BLOCK) == expected(rows)


def test_cells_whose_hashes_clash_stay_apart(save, monkeypatch, caplog):
    monkeypatch.setattr(packed_cells, "_MIXER", np.uint64(0))
    with caplog.at_level(logging.INFO):
        assert scanned(save(written([HEADER, *ROWS]))) == expected(ROWS)
    assert caplog.messages == []


@pytest.mark.parametrize("length", [32, 300, 1000])
def test_long_cells_are_left_to_duckdb(save, caplog, length):
    rows = [*([*row[:2], f"A{n}"] for n, row in enumerate(ROWS)), [*ROWS[0][:2], "A" * length]]
    with caplog.at_level(logging.INFO):
        assert scanned(save(written([HEADER, *rows]))) == expected(rows)
    assert caplog.messages == ["Counting sightings with DuckDB"]


ODD_LINES = [
    "site,time,plate",
    " SITE , Time,Plate",
    "Total,,90",
    "Итого:,,90",
    "# a comment, with, commas",
    ",,",
    "",
    ",08:15,A1",
    "A,08:15",
    "A,08:15,A1,more",
    'A,08:15,"',
    'A,",A1',
    'A,08:15,"A""1"',
    'A,08:15,A"1"',
    'A,08:15,"A1"2',
    '"A,08:15",A1',
    '"A\nB",08:15,A1',
    '"A\rB",08:15,A1',
    "A,08:15,A1\rB,08:16,A1",
    "A,08:15,A\x001",
    'A,08:15,""',
    '  A, 08:15,  "A1"',
    "A,ditto,A1",
]


@pytest.mark.parametrize("odd", ODD_LINES)
def test_an_odd_line_is_read_as_in_a_small_file(save, odd):
    path = save(written([HEADER, *ROWS]) + odd + "\n" + written(ROWS))
    assert scanned(path) == scanned(path, large_file=10**9)


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(*[st.text("A1é,", min_size=1, max_size=11).map("B{}".format)] * 2), max_size=9
    ),
    st.integers(100, 400),
)
def test_any_cells_come_back_as_written(tmp_path_factory, cells, block):
    rows = [*ROWS[:20], *([site, "2026-03-03 09:00:00", plate] for site, plate in cells)]
    path = tmp_path_factory.mktemp("log") / "log.csv"
    path.write_bytes(written([HEADER, *rows]).encode())
    assert scanned(path, block=block) == expected(rows)
