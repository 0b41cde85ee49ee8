"""Read a survey as a log: each sighting with its site, its plate and its time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np

from platematch.arrays import Ints, Texts, spread
from platematch.reading import is_tabular, opened_tables
from platematch.reading.cells import Table, tidy
from platematch.reading.cleaning import Cleaned, clean_cells, tally_cleaned
from platematch.reading.layouts import Layout, find_layout
from platematch.reading.layouts.long import column_named
from platematch.reading.options import ReadOptions
from platematch.reading.parts import Part, name_sites, times_of
from platematch.reading.scans import Coded, RawTally
from platematch.reading.sheets import chosen_sheets
from platematch.reading.tables import locating_bad_plates, reading_of, scanned
from platematch.reading.times import Times
from platematch.survey import Notice, Survey, find_sites, site_key

SITE_LIMIT = 500
_SIGHTING_LIMIT = 10**8
_MOST_POOLED, _POOLED_CELLS = 12, 2_000_000


@dataclass(frozen=True, eq=False)
class Log:
    """The sightings that have a site, a readable plate and a time, in no order."""

    sites: tuple[str, ...]
    site: Ints
    plate: Ints  # a row of `pooled`
    rows: Ints  # of `times` and `classes`
    times: Times
    classes: Coded[str] | None
    pooled: Survey  # the tally, for the plate model; many sites are dealt into a few columns
    unread: Ints  # by site
    untimed: Ints

    @property
    def plates(self) -> Texts:
        """The different plates."""
        return self.pooled.plates

    def first_sites(self, count: int) -> "Log":
        """Without the sightings at any later sites."""
        if count >= len(self.sites):
            return self
        kept = {name: getattr(self, name)[self.site < count] for name in ("site", "plate", "rows")}
        lost = {name: getattr(self, name)[:count] for name in ("unread", "untimed")}
        return replace(self, sites=self.sites[:count], **kept, **lost)


def read_log(
    data: Any, options: ReadOptions, by: str | None = None, apart: Sequence[str] = ()
) -> Log:
    """From files or a data frame. `by` names a column of vehicle classes."""
    if not is_tabular(data):
        raise TypeError(
            f"journeys need a file or a data frame with times, not {type(data).__name__}"
        )
    with opened_tables(data, options) as (tables, notes):
        tables, skipped = chosen_sheets(tables, options)
        parts = [scanned(table, _layout(table, options, by), True) for table in tables]
        sited = name_sites(parts, options, by_time=False, limit=SITE_LIMIT)
        times = times_of(parts, options)
        pairs = zip(sited.parts, sited.site_of, strict=True)
        site = np.concatenate([part.scan.sites(site_of) for part, site_of in pairs])
        sites = list(sited.sites) if options.sites else sorted(sited.sites, key=_natural_order)
        site = np.array([*map(sites.index, sited.sites), -1])[site]
        counts = np.concatenate([part.scan.counts for part in parts]) * (site >= 0)
        if not 0 < counts.sum() <= _SIGHTING_LIMIT:
            raise ValueError(f"journeys need from 1 to {_SIGHTING_LIMIT:,} sightings")
        rows = np.repeat(np.arange(len(counts)), counts)
        cells = _end_to_end([part.scan.plates for part in parts]).where(rows)

        pool_of = _pools(sites, apart, max(_POOLED_CELLS // len(cells.values), 2))
        pools = int(pool_of.max()) + 1
        cell_and_pool = cells.codes * pools + pool_of[site[rows]]
        tally = np.bincount(cell_and_pool, minlength=len(cells.values) * pools)
        raw = RawTally(cells.values, tally.reshape(-1, pools))
        with locating_bad_plates(parts):
            cleaned = clean_cells(raw, options)

    names = [", ".join(compress(sites, pool_of == pool)) for pool in range(pools)]
    reading = [*reading_of(sited, [*notes, *skipped]), *times.notes]
    pooled = tally_cleaned(names, cleaned, raw.counts[cleaned.origin], reading, sited.warnings)
    rows, plate = _plates_of(cleaned, cells.codes, rows, pooled.plates)
    is_read, is_timed = plate >= 0, ~np.isnan(times.moments[rows])
    unread, untimed = (
        np.bincount(site[rows[lost]], minlength=len(sites))
        for lost in (~is_read, is_read & ~is_timed)
    )
    if untimed.any():
        pooled = replace(pooled, warnings=(*pooled.warnings, _no_time(int(untimed.sum()), times)))
    rows, plate = rows[is_read & is_timed], plate[is_read & is_timed]
    if not len(rows):
        raise ValueError("no sighting has both a readable plate and a time")
    return Log(
        tuple(sites), site[rows], plate, rows, times, _classes(parts), pooled, unread, untimed
    )


def _pools(sites: Sequence[str], apart: Sequence[str], most: int) -> Ints:
    """Each site's column in the tally. Those that the model is calibrated on have their own."""
    pools = np.arange(len(sites)) % min(most, _MOST_POOLED)
    if apart and pools.max() + 1 < len(sites):
        pools[find_sites(apart, sites)] = len(sites) + np.arange(len(apart))
    return np.unique(pools, return_inverse=True)[1].astype(np.int64)


def _natural_order(name: str) -> list[str]:
    """In a log, which site comes first is luck. This puts Site 2 before Site 10."""
    return [
        part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", name.casefold())
    ]


def _layout(table: Table, options: ReadOptions, by: str | None) -> Layout:
    layout = find_layout(table, options)
    if by is not None and layout.plate_column is None:
        raise ValueError(
            f"--by needs a table with a row for each sighting, and {table.name} is not"
        )
    # Days and times never name the sites of a journey.
    labels = {
        key: column
        for key, column in layout.label_columns.items()
        if column not in layout.time_columns or options.site_columns
    }
    column = None if by is None else column_named(table, layout.header, by)
    return replace(layout, is_timed=True, label_columns=labels, class_column=column)


def _end_to_end(columns: Sequence[Coded[str]]) -> Coded[str]:
    """Several tables' columns as one. A value may then be listed more than once."""
    if len(columns) == 1:
        return columns[0]
    starts = np.cumsum([0, *(len(column.values) for column in columns)])
    codes = [column.codes + start for column, start in zip(columns, starts, strict=False)]
    return Coded([value for column in columns for value in column.values], np.concatenate(codes))


def _classes(parts: Sequence[Part]) -> Coded[str] | None:
    columns = [part.scan.classes for part in parts if part.scan.classes]
    if not columns:
        return None
    written = _end_to_end(columns).mapped(tidy)
    spelling = {site_key(name): name for name in sorted(written.values, reverse=True)}
    return written.mapped(lambda name: spelling[site_key(name)] or "(blank)").ordered(site_key)


def _plates_of(cleaned: Cleaned, cells: Ints, rows: Ints, distinct: Texts) -> tuple[Ints, Ints]:
    """Each sighting's row, and its place among the distinct plates, or -1 if it is unread."""
    plates = np.array(cleaned.plates, dtype=object)
    if len(distinct) == len(plates) and np.array_equal(distinct, plates):
        number = np.arange(len(plates))
    else:
        place = dict(zip(distinct.tolist(), range(len(distinct)), strict=True))
        number = np.array([place.get(plate, -1) for plate in cleaned.plates], dtype=np.int64)
        number[cleaned.unread] = -1
    held = np.bincount(cleaned.origin, minlength=cells.max() + 1)
    if np.all(held == 1):
        return rows, number[cells]
    sighting, within = spread(held[cells])
    return rows[sighting], number[(np.cumsum(held) - held)[cells[sighting]] + within]


def _no_time(count: int, times: Times) -> Notice:
    example = f", such as {times.unread_example!r}," if times.unread_example else ""
    return Notice(
        "no_time",
        f"{count:,} sightings have no time that can be read{example} and were set aside, so their "
        "journeys are missed. Fill the times in, or name another column with --time-column.",
    )
