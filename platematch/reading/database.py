"""Count large text logs and Parquet files with embedded DuckDB.

DuckDB only counts plates as they were written. Cleaning happens afterwards, in the code that
small files use, so the two cannot apply different rules.
"""

import glob
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import numpy as np

from platematch.reading.cells import DATE_WITH_TIME, Row, Table, cell_text, site_text
from platematch.reading.counting import COUNT_LIMIT, TOTAL_ROW, Label, RawTally
from platematch.reading.headers import header_key
from platematch.reading.layouts import Layout
from platematch.sql import identifier, literal

_MEMORY_LIMIT = "900MB"  # beyond this DuckDB spills to a temporary folder


class IrregularFileError(Exception):
    """The file needs the row-by-row reader, which copes with more and names the line at fault."""


@contextmanager
def _connection() -> Iterator[duckdb.DuckDBPyConnection]:
    with TemporaryDirectory(prefix="platematch-") as spill:
        settings = {"memory_limit": _MEMORY_LIMIT, "temp_directory": spill}
        offline = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
        with duckdb.connect(config={**settings, **offline}) as connection:
            connection.execute("SET enable_progress_bar = false")  # it would print to stdout
            try:
                yield connection
            except (duckdb.Error, RuntimeError) as error:
                if "interrupted" in str(error).lower():
                    raise KeyboardInterrupt from None
                raise IrregularFileError(str(error).partition("\n")[0]) from None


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
        assert table.path is not None and layout.plate_column is not None
        self.notes: Sequence[str] = ()
        self._header = layout.header
        self._plate_header = layout.header[layout.plate_column] if layout.header else None
        self._rows = _rows_query(table, table.path, layout, layout.plate_column)
        self._label_names = [f"label_{i}" for i in range(len(layout.label_columns))]
        self._is_weighted = layout.count_column is not None
        self._written = self._scan_labels()
        self.labels: Sequence[Label] = list(dict.fromkeys(self._written.values()))

    def _scan_labels(self) -> dict[Label, Label]:
        if not self._label_names:
            return {(): ()}
        names = ", ".join(self._label_names)
        with _connection() as connection:
            found = connection.execute(
                f"SELECT {names}, count(*) FROM ({self._rows}) GROUP BY ALL ORDER BY min(ordinality)"
            ).fetchall()
        headers = set(map(header_key, self._header)) - {""}
        for *label, rows in found:
            for text in label:
                if (
                    '"' in text
                    or header_key(text) in headers
                    or (rows == 1 and TOTAL_ROW.match(text))
                ):
                    raise IrregularFileError("stray quotes, a repeated header or a row of totals")
        return {tuple(label): tuple(map(site_text, label)) for *label, _ in found}

    def tally(self, site_of: Mapping[Label, int], sites: int) -> RawTally:
        """Count the rows that have these labels, each into its site's column."""
        chosen = [(*w, site_of[label]) for w, label in self._written.items() if label in site_of]
        if not chosen:
            return RawTally([], np.zeros((0, sites), dtype=np.int64))
        values = ", ".join(
            f"({', '.join([*map(literal, row[:-1]), str(row[-1])])})" for row in chosen
        )  # type: ignore[arg-type]
        names = ", ".join([*self._label_names, "site"])
        matching = " AND ".join(f"log.{n} = chosen.{n}" for n in self._label_names) or "true"
        total = "sum" if self._is_weighted else "count"
        columns = ", ".join(
            f"coalesce({total}(CASE WHEN site = {site} THEN sightings END), 0)::BIGINT AS site_{site}"
            for site in range(sites)
        )
        with _connection() as connection:
            result = connection.execute(
                f"SELECT plate, {columns} FROM ({self._rows}) AS log "
                f"JOIN (VALUES {values}) AS chosen({names}) ON {matching} "
                "GROUP BY plate ORDER BY plate"
            ).fetchnumpy()
        plates: list[str] = result.pop("plate").tolist()
        text = "\0".join(["", *plates, ""])
        if '"' in text or (self._plate_header and f"\0{self._plate_header}\0" in text):
            raise IrregularFileError("stray quotes or a repeated header")
        if not self._label_names and re.search(r"\0(?:grand\s+)?total", text.lower()):
            raise IrregularFileError("a row of totals")
        return RawTally(plates, np.array(list(result.values()), dtype=np.int64).T)


def _rows_query(table: Table, path: Path, layout: Layout, plate_column: int) -> str:
    """A query for the label, plate and count of each row, all as the row-by-row reader has them."""
    if table.delimiter:
        names = [f"column_{i}" for i in range(len(layout.header) or plate_column + 1)]
        types = ", ".join(f"{name}: 'VARCHAR'" for name in names)
        scan = (
            f"read_csv({_file_literal(path)}, auto_detect = false, header = false, "
            f"skip = {layout.first_row - 1}, delim = {literal(table.delimiter)}, quote = '\"', "
            f"escape = '\"', compression = 'none', hive_partitioning = false, columns = {{{types}}})"
        )
    else:
        names, scan = list(map(identifier, layout.header)), _parquet_scan(path)
    cells = [f"coalesce({name}::VARCHAR, '')" for name in names]

    selected = [f"{cells[plate_column]} AS plate"]
    has_times = _columns_with_times(table, layout)
    for index, column in enumerate(layout.label_columns.values()):
        cell = cells[column]
        if column in has_times:
            cell = f"regexp_replace({cell}, {literal(DATE_WITH_TIME)}, '\\1')"
        selected.append(f"{cell} AS label_{index}")
    if layout.count_column is None:
        selected.append("1 AS sightings")
    else:
        count = cells[layout.count_column]
        digits = len(str(COUNT_LIMIT)) - 1
        selected.append(
            f"CASE WHEN regexp_full_match({count}, '\\d{{1,{digits}}}(\\.0)?') THEN {count}::BIGINT "
            "ELSE error('not a count') END AS sightings"
        )
    # With no label to show it, an empty row would pass for an unread plate.
    is_filled = (
        "true"
        if layout.label_columns or not table.delimiter
        else f"regexp_matches(concat({', '.join(names)}), '\\S')"
    )
    return f"SELECT {', '.join(selected)}, ordinality FROM {scan} WITH ORDINALITY WHERE {is_filled}"


def _columns_with_times(table: Table, layout: Layout) -> set[int]:
    """Where dates carry a time of day. Elsewhere the pattern would only slow the scan."""
    return {
        column
        for _, (_, cells) in zip(range(100), table.rows(), strict=False)
        for column in layout.label_columns.values()
        if column < len(cells) and re.match(DATE_WITH_TIME, cells[column])
    }
