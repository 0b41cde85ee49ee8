"""Embedded DuckDB: offline, within a memory limit, and in no time zone but the file's."""

import glob
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from platematch.reading.cells.coded import IrregularFileError as IrregularFileError
from platematch.reading.sql.queries import literal

Connection = duckdb.DuckDBPyConnection

_MEMORY_LIMIT = "500MB"  # beyond this DuckDB spills to a temporary folder
_PROGRESS_SECONDS = 2  # quicker work needs no report

_log = logging.getLogger(__name__)


@contextmanager
def connected() -> Iterator[Connection]:
    """A connection whose errors all mean that the file is irregular."""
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


@contextmanager
def progress(connection: Connection, task: str) -> Iterator[None]:
    """Report on slow work."""
    finished = threading.Event()

    def report() -> None:
        while not finished.wait(_PROGRESS_SECONDS):
            _log.info("%s: %d%%", task, max(connection.query_progress(), 0))

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield
    finally:
        finished.set()
        reporter.join()


def file_literal(path: Path) -> str:
    """A path in SQL. DuckDB would read * ? and [ as wildcards."""
    return literal(glob.escape(str(path.resolve())))
