"""Count large text logs and Parquet files with embedded DuckDB.

DuckDB only counts plates as they were written. Cleaning happens afterwards, in the code that
small files use, so the two cannot apply different rules.
"""

import glob
import logging
import re
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb
import numpy as np

from platematch.reading.bulk import fenced
from platematch.reading.cells import DATE_WITH_TIME, Row, Table, cell_text, site_text
from platematch.reading.counting import COUNT_LIMIT, Label, RawTally
from platematch.reading.layouts import Layout
from platematch.sql import identifier, literal

_MEMORY_LIMIT = "900MB"  # beyond this DuckDB spills to a temporary folder
_PROGRESS_SECONDS = 2

_log = logging.getLogger(__name__)


class IrregularFileError(Exception):
    """The file needs the row-by-row reader, which copes with more and names the line at fault."""


@contextmanager
def _connection() -> Iterator[duckdb.DuckDBPyConnection]:
    with TemporaryDirectory(prefix="platematch-") as spill:
        settings = {"memory_limit": _MEMORY_LIMIT, "temp_directory": spill}
        offline = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
        with duckdb.connect(config={**settings, **offline}) as connection:
            # DuckDB's own bar would print to standard output.
            connection.execute(
                "SET enable_progress_bar = true; SET enable_progress_bar_print = false"
            )
            try:
                yield connection
            except (duckdb.Error, RuntimeError) as error:
                if (
                    isinstance(error, duckdb.InterruptException)
                    or str(error) == "Query interrupted"
                ):
                    raise KeyboardInterrupt from None
                raise IrregularFileError(str(error).partition("\n")[0]) from None


def _run(query: str, task: str) -> dict[str, Any]:
    """A query's columns as arrays, with progress if it is slow."""
    finished = threading.Event()
    with _connection() as connection:

        def report() -> None:
            while not finished.wait(_PROGRESS_SECONDS):
                _log.info("%s: %d%%", task, max(connection.query_progress(), 0))

        reporter = threading.Thread(target=report, daemon=True)
        reporter.start()
        try:
            return connection.execute(query).fetchnumpy()
        finally:
            finished.set()
            reporter.join()


def _file_literal(path: Path) -> str:
    return literal(glob.escape(str(path.resolve())))  # DuckDB reads * ? [ as wildcards


def _parquet_scan(path: Path) -> str:
    return f"read_parquet({_file_literal(path)}, hive_partitioning = false)"


def parquet_table(path: Path, name: str) -> Table:
    """A Parquet file as a table whose first row is its column names."""

    def rows() -> Iterator[Row]:
        try:
            with _connection() as connection:
                query = connection.execute(f"SELECT COLUMNS(*)::VARCHAR FROM {_parquet_scan(path)}")
                yield 1, [column[0] for column in query.description]
                batches = iter(lambda: query.fetchmany(1000), [])
                for number, row in enumerate((row for batch in batches for row in batch), start=2):
                    yield number, list(map(cell_text, row))
        except IrregularFileError as error:
            raise ValueError(f"{name} is a truncated or damaged Parquet file ({error})") from None

    return Table(name, rows, description="Parquet", has_header=True, path=path)


class CountedByDuckDB:
    """Scans the file twice: for its labels, and then for a row of counts for each plate."""

    def __init__(self, table: Table, layout: Layout) -> None:
        self.notes: Sequence[str] = ()
        self._table, self._layout = table, layout
        self._names = [f"label_{index}" for index in range(len(layout.label_columns))]
        self._tidied = {written: tuple(map(site_text, written)) for written in self._scan_labels()}
        self.labels: Sequence[Label] = list(dict.fromkeys(self._tidied.values()))

    def _scan_labels(self) -> list[Label]:
        if not self._names:
            return [()]
        rows = _rows_query(self._table, self._layout, skip_empty=False)
        query = (
            f"SELECT {', '.join(self._names)} FROM ({rows}) GROUP BY ALL ORDER BY min(ordinality)"
        )
        labels = list(
            zip(*_run(query, f"Finding the sites in {self._table.name}").values(), strict=True)
        )
        self._require_regular(
            [text for label in labels for text in label], self._layout.label_columns.values()
        )
        return labels

    def tally(self, site_of: Mapping[Label, int], sites: int) -> RawTally:
        """Count the rows that have these labels, each into its site's column."""
        chosen = [
            f"({', '.join([*map(literal, written), str(site_of[label])])})"
            for written, label in self._tidied.items()
            if label in site_of
        ]
        if not chosen:
            return RawTally([], np.zeros((0, sites), dtype=np.int64))
        # Only a row with no label can be empty, and testing every row is slow.
        rows = _rows_query(self._table, self._layout, skip_empty=not all(map(any, site_of)))
        matching = " AND ".join(f"log.{name} = chosen.{name}" for name in self._names) or "true"
        total = "count" if self._layout.count_column is None else "sum"
        totals = (f"{total}(CASE WHEN site = {site} THEN sightings END)" for site in range(sites))
        columns = ", ".join(f"coalesce({each}, 0)::BIGINT" for each in totals)
        result = _run(
            f"SELECT plate, {columns} FROM ({rows}) AS log JOIN (VALUES {', '.join(chosen)}) "
            f"AS chosen({', '.join([*self._names, 'site'])}) ON {matching} "
            "GROUP BY plate ORDER BY plate",
            f"Counting the plates in {self._table.name}",
        )
        plates: list[str] = result.pop("plate").tolist()
        self._require_regular(plates, [self._layout.plate_column or 0])
        return RawTally(plates, np.array(list(result.values()), dtype=np.int64).T)

    def _require_regular(self, values: Sequence[str], columns: Iterable[int]) -> None:
        """Stray quotes, repeats of the header and a row of totals need the other reader's rules."""
        if not self._table.delimiter:
            return
        text = fenced(values).casefold()
        headings = [
            self._layout.header[c].strip().casefold() for c in columns if self._layout.header
        ]
        if '"' in text or "total" in text or any(f"\0{heading}\0" in text for heading in headings):
            raise IrregularFileError


def _rows_query(table: Table, layout: Layout, *, skip_empty: bool) -> str:
    """A query for the plate, labels and count of each row, as the row-by-row reader has them."""
    assert table.path is not None and layout.plate_column is not None
    if table.delimiter:
        names = [f"column_{i}" for i in range(len(layout.header) or layout.plate_column + 1)]
        types = ", ".join(f"{name}: 'VARCHAR'" for name in names)
        scan = (
            f"read_csv({_file_literal(table.path)}, auto_detect = false, header = false, "
            f"skip = {layout.first_row - 1}, delim = {literal(table.delimiter)}, quote = '\"', "
            f"escape = '\"', compression = 'none', hive_partitioning = false, "
            f"columns = {{{types}}})"
        )
    else:
        names, scan = list(map(identifier, layout.header)), _parquet_scan(table.path)
    cells = [f"coalesce({name}::VARCHAR, '')" for name in names]

    selected = [f"{cells[layout.plate_column]} AS plate", "ordinality"]
    top = [row for _, row in islice(table.rows(), 100)]
    for index, column in enumerate(layout.label_columns.values()):
        cell = cells[column]
        # Times are cut here only to keep the labels few; `site_text` would cut them anyway.
        if any(re.match(DATE_WITH_TIME, row[column]) for row in top if column < len(row)):
            cell = f"regexp_replace({cell}, {literal(DATE_WITH_TIME)}, '\\1')"
        selected.append(f"{cell} AS label_{index}")
    if layout.count_column is None:
        selected.append("1 AS sightings")
    else:
        count, whole = cells[layout.count_column], rf"\d{{1,{len(str(COUNT_LIMIT)) - 1}}}(\.0)?"
        selected.append(
            f"CASE WHEN regexp_full_match({count}, '{whole}') THEN {count}::BIGINT "
            "ELSE error('not a count') END AS sightings"
        )
    is_filled = f"regexp_matches(concat({', '.join(names)}), '\\S')"
    wanted = is_filled if skip_empty and table.delimiter else "true"
    return f"SELECT {', '.join(selected)} FROM {scan} WITH ORDINALITY WHERE {wanted}"
