"""Read independent traffic counts, and match their rows to a survey's sites."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import Any

import numpy as np

from generated import is_tally
from platematch.core.arrays import Floats, Ints
from platematch.core.periods import Period
from platematch.core.survey import listed, site_key
from platematch.reading.cells import Row, Table, cell_text, is_ditto, site_text, tidy
from platematch.reading.cells.coded import Coded
from platematch.reading.cells.headers import (
    header_key,
    is_class_header,
    is_count_header,
    is_time_header,
)
from platematch.reading.inputs import opened_tables
from platematch.reading.layouts.contents import filled, time_kind, values_of, width
from platematch.reading.layouts.layout import TITLE_ROWS
from platematch.reading.layouts.rows import is_written_once
from platematch.reading.layouts.time_columns import choose_time_columns
from platematch.reading.objects import is_frame
from platematch.reading.options import ReadOptions
from platematch.reading.times import Times, read_times

_TOTAL = re.compile(
    "(grand|sub)?totals?(vehicles|count|traffic|flow)?|all(vehicles|classes|sites)?"
)
_VEHICLES = re.compile("(traffic|vehicle|manual|atc)?(counts?|vehicles|volume|flow|traffic)|anzahl")
_COUNT = re.compile(
    r"\d+(\.0+)?|\d{1,3}([,.' \u00a0\u202f]\d{3})+|\d+[.,]\d\d?|\d([.,]\d+)?[eE]\+?0?\d"
)
_HEADING, _SHEET = "the heading", "the sheet"  # what else can tell counts apart
_MOST_PARTS = 3  # columns that are joined to name a site, as place, direction and day are


@dataclass(frozen=True, eq=False)
class SitedCounts:
    """The rows of counts that belong to a survey's sites."""

    sites: int
    site: Ints
    count: Floats
    classes: Coded[str] | None
    starts: Floats | None  # of each row's period, in seconds
    times: Times | None

    @property
    def by_site(self) -> Floats:
        """NaN for a site with no count."""
        sums = np.bincount(self.site, self.count, self.sites)
        return np.where(np.bincount(self.site, minlength=self.sites) > 0, sums, np.nan)


@dataclass(frozen=True, eq=False)
class TrafficCounts:
    """A count for each row, and what the other columns say of it."""

    source: str
    count: Floats
    columns: Mapping[str, list[str]]  # by heading; none means a count for each site in order
    date_order: str | None = None

    @property
    def class_heading(self) -> str | None:
        """The column of vehicle classes, if one is headed so."""
        return next(filter(is_class_header, self.columns), None)

    @property
    def has_classes(self) -> bool:
        """Whether the counts may be by class."""
        return self.class_heading is not None or _HEADING in self.columns

    def at(
        self, sites: Sequence[str], per: str | None = None, by: str | None = None
    ) -> SitedCounts:
        """`per` is the period that names the sites, if one does. `by` may head the classes."""
        if not self.columns:
            if len(self.count) != len(sites):
                raise ValueError(f"{len(self.count)} counts were given for {len(sites)} sites")
            return SitedCounts(len(sites), np.arange(len(sites)), self.count, None, None, None)
        labels = {h: list(map(site_text, cells)) for h, cells in self.columns.items()}
        if per is not None and (all_times := self._times(())):
            periods = all_times.periods(Period.of(per))
            labels["the period"] = [periods.values[code] for code in periods.codes.tolist()]
        naming, site = self._naming(labels, sites)
        rows, times = site >= 0, self._times(naming)
        wanted = [h for h in labels if by and header_key(h) == header_key(by)]
        headings = [*wanted, self.class_heading, _HEADING]
        heading = next((h for h in headings if h in labels and h not in naming), None)
        classes = Coded.of(labels[heading]).where(rows) if heading else None
        starts = times.moments[rows] if times else None
        return SitedCounts(len(sites), site[rows], self.count[rows], classes, starts, times)

    def _naming(
        self, labels: Mapping[str, list[str]], sites: Sequence[str]
    ) -> tuple[tuple[str, ...], Ints]:
        """The columns whose cells, joined, name the most sites; and each row's site, or -1."""
        position = {site_key(name): index for index, name in enumerate(sites)}
        best: tuple[int, tuple[str, ...], list[int]] = (0, (), [])
        for size in range(1, _MOST_PARTS + 1):
            for naming in permutations(labels, size):
                names = Coded.of(zip(*(labels[heading] for heading in naming), strict=True))
                found = [position.get(site_key(" ".join(parts)), -1) for parts in names.values]
                if (named := len(set(found) - {-1})) > best[0]:
                    best = named, naming, np.array(found)[names.codes].tolist()
            if best[0] == len(sites):
                break
        if not best[0]:
            first = list(dict.fromkeys(next(iter(labels.values()))))
            raise ValueError(
                f"{self.source} names none of the survey's sites, which are {listed(sites, 6)}; it "
                f"has {listed(first, 6)}. Use the same names in both"
            )
        return best[1], np.array(best[2], dtype=np.int64)

    def _times(self, naming: Sequence[str]) -> Times | None:
        header = [heading for heading in self.columns if heading not in naming]
        values = {at: list(filter(None, self.columns[h])) for at, h in enumerate(header)}
        chosen = [header[column] for column in choose_time_columns(header, values)]
        if not any(time_kind(self.columns[heading], heading) for heading in chosen):
            return None
        headed = [(heading, Coded.of(self.columns[heading])) for heading in chosen]
        return read_times([headed], self.date_order) if headed else None


def read_counts(given: Any, options: ReadOptions) -> TrafficCounts:
    """From a path, a data frame, a mapping by site, or a list in the order of the sites."""
    source = "the counts given"
    if isinstance(given, Mapping) or (is_tally(given) and not is_frame(given)):
        keys = [key if isinstance(key, tuple) else (key,) for key, _ in given.items()]
        counts = [_count(cell_text(count), source) for _, count in given.items()]
        columns = {"site": [" ".join(map(cell_text, key)) for key in keys]}
        return TrafficCounts(source, np.array(counts), columns)
    if isinstance(given, Iterable) and not isinstance(given, str | bytes) and not is_frame(given):
        return TrafficCounts(source, np.array([_count(cell_text(n), source) for n in given]), {})
    if not (isinstance(given, str) or is_frame(given) or hasattr(given, "__fspath__")):
        raise TypeError(f"counts must be a path, a frame or a mapping, not {type(given).__name__}")
    with opened_tables(given, ReadOptions(encoding=options.encoding)) as (tables, _):
        records = [record for table in tables for record in _records(table)]
    if not records:
        raise ValueError(f"{tables[0].file} holds no counts; give it a header, such as site,count")
    headings = dict.fromkeys(heading for labels, _ in records for heading in labels)
    columns = {h: [labels.get(h, "") for labels, _ in records] for h in headings}
    counts = [count for _, count in records]
    return TrafficCounts(tables[0].file, np.array(counts), columns, options.date_order)


def _records(table: Table) -> list[tuple[dict[str, str], float]]:
    """Each count with its labels. Several columns of numbers are told apart by their headings."""
    rows = list(table.rows())
    top = max(range(min(len(rows), TITLE_ROWS)), key=lambda index: width(rows[index][1]))
    header = [tidy(cell) for cell in rows[top][1]]
    body = [row for row in rows[top + 1 :] if row[1] != rows[top][1]]
    if len(header) == 2 and _COUNT.fullmatch(header[1]):
        header, body = ["site", "count"], rows[top:]
    counted = _count_columns(header, body)
    labels = {c: _filled_down(body, c) for c in filled(header) if c not in counted}
    records = []
    for index, (number, cells) in enumerate(body):
        known = {header[c]: column[index] for c, column in labels.items()}
        if any(_TOTAL.fullmatch(header_key(cells[c])) for c in labels if c < len(cells)):
            continue
        known |= {_SHEET: table.sheet} if table.sheet else {}
        for column in counted:
            cell = cells[column] if column < len(cells) else ""
            if cell.strip() or len(counted) == 1:
                heading = {_HEADING: header[column]} if len(counted) > 1 else {}
                records.append((known | heading, _count(cell, table.place(number, column))))
    return records


def _count_columns(header: Sequence[str], body: Sequence[Row]) -> list[int]:
    columns = filled(header)
    headed = [
        c
        for c in columns
        if is_count_header(header[c]) or _VEHICLES.fullmatch(header_key(header[c]))
    ]
    totals = [c for c in columns if _TOTAL.fullmatch(header_key(header[c]))]
    numeric = [
        c
        for c in columns[1:]  # the first names the rows, even if it is in numbers
        if c not in totals
        and not is_time_header(header[c])
        and (cells := values_of(body, c))
        and 2 * sum(bool(_COUNT.fullmatch(cell)) for cell in cells) > len(cells)
    ]
    if headed:
        return headed[:1]
    # Columns are the parts of a total only if they add up to it.
    sums = [
        sum(_count(v, "") for v in values_of(body, c) if _COUNT.fullmatch(v))
        for c in numeric + totals[:1]
    ]
    return totals[:1] if totals and sum(sums[:-1]) != sums[-1] else numeric


def _filled_down(body: Sequence[Row], column: int) -> list[str]:
    cells = [row[column].strip() if column < len(row) else "" for _, row in body]
    in_blocks = is_written_once(len(cells) - cells.count(""), cells.count(""))
    for index in range(1, len(cells)):
        if is_ditto(cells[index]) or (in_blocks and not cells[index]):
            cells[index] = cells[index - 1]
    return cells


def _count(cell: str, place: str) -> float:
    text = cell.strip()
    if not _COUNT.fullmatch(text):
        raise ValueError(f"{place}: {text[:40]!r} is not a count of vehicles; correct it")
    if re.fullmatch(r"\d{1,3}(\D\d{3})+", text):  # thousands
        return float(re.sub(r"\D", "", text))
    return float(text.replace(",", "."))
