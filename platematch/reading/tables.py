"""From tables to a survey: lay out, scan, name the sites, clean, and say what was done."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from platematch.reading.cells import Table
from platematch.reading.cleaning import clean
from platematch.reading.counting import scan_rows
from platematch.reading.damage import BadPlateError
from platematch.reading.layouts import Layout, find_layout
from platematch.reading.layouts.entries_and_exits import one_sighting_a_row
from platematch.reading.options import ReadOptions
from platematch.reading.parts import Part, Sited, describe, name_sites
from platematch.reading.scans import RawTally
from platematch.reading.sheets import chosen_sheets
from platematch.survey import Survey

LARGE_FILE = 4_000_000  # bytes; below this, starting DuckDB costs more than it saves

_log = logging.getLogger(__name__)


def survey_from_tables(
    tables: Sequence[Table], options: ReadOptions, notes: Sequence[str] = ()
) -> Survey:
    """Read these tables as one survey."""
    tables, skipped = chosen_sheets(tables, options)
    is_timed, laid = options.per is not None, [laid_out(table, options) for table in tables]
    sited = name_sites([scanned(t, replace(x, is_timed=is_timed), False) for t, x in laid], options)
    tallies = [
        part.scan.tally(site_of, len(sited.sites))
        for part, site_of in zip(sited.parts, sited.site_of, strict=True)
    ]
    counts = np.concatenate([tally.counts for tally in tallies])
    if not counts.any():
        raise ValueError(f"{tables[0].name} has no sightings")
    raw = RawTally([plate for tally in tallies for plate in tally.plates], counts)
    with locating_bad_plates(sited.parts):
        survey = clean(
            sited.sites, raw, options, reading_of(sited, [*notes, *skipped]), sited.warnings
        )
    return replace(survey, has_times=any(layout.has_clock for _, layout in laid))


def laid_out(table: Table, options: ReadOptions, is_timed: bool = False) -> tuple[Table, Layout]:
    """The table with one sighting to a row, where it had two, and its layout."""
    layout = find_layout(table, options)
    single = one_sighting_a_row(table, layout, options, is_timed)
    return single, layout if single is table else find_layout(single, options)


def scanned(table: Table, layout: Layout, to_the_second: bool) -> Part:
    """Scan a table, with DuckDB if it is large and regular."""
    is_large = table.path and (not table.delimiter or table.path.stat().st_size >= LARGE_FILE)
    if is_large and layout.plate_column is not None:
        from platematch.reading.database import IrregularFileError, scan_with_duckdb

        _log.info("Counting sightings with DuckDB")
        try:
            return Part(table, layout, scan_with_duckdb(table, layout, to_the_second=to_the_second))
        except IrregularFileError:
            _log.info("The file is irregular, so it is being read row by row, which is slower")
    return Part(table, layout, scan_rows(table, layout))


def reading_of(sited: Sited, notes: Sequence[str]) -> list[str]:
    """How the input was understood."""
    scans = (note for part in sited.parts for note in part.scan.notes)
    return [*map(describe, sited.parts), *sited.notes, *notes, *scans]


@contextmanager
def locating_bad_plates(parts: Sequence[Part]) -> Iterator[None]:
    """Add its cell's address to the refusal of a plate."""
    try:
        yield
    except BadPlateError as error:
        written = error.written
        part = next(part for part in parts if written in part.scan.plates.values)
        raise ValueError(f"{part.find(lambda _, plate: plate == written)}: {error}") from None
