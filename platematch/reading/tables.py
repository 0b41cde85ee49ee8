"""From tables to a survey: lay out, count, name the sites, clean, and say what was done."""

import logging
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from platematch.reading.cells import FIELD_LIMIT, Table
from platematch.reading.cleaning import clean
from platematch.reading.counting import Counted, CountedRows, Label, RawTally, sightings
from platematch.reading.damage import BadPlateError
from platematch.reading.headers import header_key, is_margin_header
from platematch.reading.layouts import COLUMN, FILE, SHEET, Layout, find_layout, find_long_layout
from platematch.reading.naming import choose_keys, facts_of, site_name
from platematch.reading.options import ReadOptions
from platematch.survey import Survey, check_site_count, find_sites, listed, site_key

LARGE_FILE = 4_000_000  # bytes; below this, starting DuckDB costs more than it saves

_log = logging.getLogger(__name__)


@dataclass
class _Part:
    table: Table
    layout: Layout
    counted: Counted


def survey_from_tables(
    tables: Sequence[Table], options: ReadOptions, notes: Sequence[str] = ()
) -> Survey:
    """Read these tables as one survey."""
    tables, skipped = _chosen_sheets(tables, options)
    layouts = [find_layout(table, options) for table in tables]
    large = [_is_large(table, layout) for table, layout in zip(tables, layouts, strict=True)]

    def read(counters: Sequence[Callable[[Table, Layout], Counted]]) -> Survey:
        parts = [
            _Part(t, lay, count(t, lay))
            for t, lay, count in zip(tables, layouts, counters, strict=True)
        ]
        return _assemble(parts, options, [*notes, *skipped])

    if any(large):
        from platematch.reading.database import CountedByDuckDB, IrregularFileError

        _log.info("Counting sightings with DuckDB")
        try:
            return read([CountedByDuckDB if is_large else CountedRows for is_large in large])
        except IrregularFileError:
            _log.info("The file is irregular, so it is being read row by row, which is slower")
    return read([CountedRows] * len(tables))


def _is_large(table: Table, layout: Layout) -> bool:
    if table.path is None or layout.plate_column is None:
        return False
    return not table.delimiter or table.path.stat().st_size >= LARGE_FILE


def _chosen_sheets(tables: Sequence[Table], options: ReadOptions) -> tuple[list[Table], list[str]]:
    """Apply --sheet; without it, pass over sheets of prose beside those with a plate column."""
    sheets = [table for table in tables if table.sheet]
    if options.sheets:
        names = [table.sheet for table in sheets]
        if unknown := [
            name for name in options.sheets if site_key(name) not in map(site_key, names)
        ]:
            raise ValueError(
                f"there is no sheet named {listed(unknown)}; the sheets are "
                f"{listed(names) or 'none'}"
            )
        skipped = [
            table for table in sheets if site_key(table.sheet) not in map(site_key, options.sheets)
        ]
    else:
        skipped = [table for table in sheets if _is_commentary(table, options)]
        if len(skipped) == len(sheets):
            skipped = []
    notes = [f"Passed over {table.name}; --sheet chooses the sheets." for table in skipped]
    return [table for table in tables if table not in skipped], notes


def _is_commentary(table: Table, options: ReadOptions) -> bool:
    sample = list(islice(table.rows(), 100))
    if options.layout != "wide" and find_long_layout(table, options, sample):
        return False
    cells = [cell.strip() for _, row in sample for cell in row if cell.strip()]
    wordy = (cell for cell in cells if len(re.findall(r"[^\W\d_]{3,}", cell)) > 1)
    prose = sum(len(cell) > 10 and not options.is_placeholder(cell) for cell in wordy)
    is_named = header_key(table.sheet) in (
        "readme",
        "info",
        "cover",
        "summary",
        "metadata",
        "about",
    )
    return (
        is_named
        or (len(table.sheet) > 4 and is_margin_header(table.sheet))
        or prose >= len(cells) / 2
    )


def _assemble(parts: Sequence[_Part], options: ReadOptions, notes: Sequence[str]) -> Survey:
    facts = [
        {label: facts_of(p.table, p.layout, label) for label in p.counted.labels} for p in parts
    ]
    for part, known in zip(parts, facts, strict=True):
        if not known:  # a file or sheet with only a header can still name an empty site
            blank = ("",) * len(part.layout.label_columns)
            known[blank] = facts_of(part.table, part.layout, blank)
    if not any(part.counted.labels for part in parts):
        raise ValueError(f"{parts[0].table.name} has a header but no sightings")
    is_tally = all(part.layout.count_column is not None for part in parts)
    keys = choose_keys(
        [f for known in facts for f in known.values()], options.site_columns, is_tally
    )
    names = [{label: site_name(each, keys) for label, each in known.items()} for known in facts]
    sites, left_out = _chosen_sites(names, options)

    # Rows with no site are counted into one more column, to see whether they hold plates.
    column_of = {site_key(name): index for index, name in enumerate(sites)}
    if any("" in named.values() for named in names):
        column_of[""] = len(sites)
    tallies = []
    for part, named in zip(parts, names, strict=True):
        site_of = {
            label: column_of[site_key(n)] for label, n in named.items() if site_key(n) in column_of
        }
        tally = part.counted.tally(site_of, len(column_of))
        _refuse_siteless(part, named, tally, len(sites))
        tallies.append(tally)
    counts = np.concatenate([tally.counts[:, : len(sites)] for tally in tallies])
    if not counts.any():
        raise ValueError(f"{parts[0].table.name} has no sightings")
    raw = RawTally([plate for tally in tallies for plate in tally.plates], counts)

    reading = [*map(_describe, parts), _describe_sites(parts[0], keys, len(sites), left_out)]
    reading += [*notes, *(note for part in parts for note in part.counted.notes)]
    try:
        return clean(sites, raw, options, reading)
    except BadPlateError as error:
        written = error.written
        part = next(p for p, tally in zip(parts, tallies, strict=True) if written in tally.plates)
        raise ValueError(f"{_find(part, lambda _, plate: plate == written)}: {error}") from None


def _refuse_siteless(part: _Part, names: Mapping[Label, str], tally: RawTally, sites: int) -> None:
    if any(tally.plates[row].strip() for row in np.flatnonzero(tally.counts[:, sites:])):
        place = _find(part, lambda label, plate: not names[label] and bool(plate.strip()))
        raise ValueError(f"{place}: this plate has no site. Fill in the site on every row")


def _chosen_sites(
    names: Sequence[Mapping[Label, str]], options: ReadOptions
) -> tuple[list[str], int]:
    """The sites to tally, each as it was first spelt, and how many others there are."""
    spelling: dict[str, str] = {}
    for name in filter(None, (name for named in names for name in named.values())):
        if len(name) > FIELD_LIMIT:
            raise ValueError(
                f"the site name {name[:40]!r}... is over the limit of {FIELD_LIMIT} characters"
            )
        spelling.setdefault(site_key(name), name)
    if not spelling:
        raise ValueError("the site column is blank on every row")
    sites = list(spelling.values())
    if options.sites is not None:
        sites = [sites[index] for index in find_sites(options.sites, sites)]
    check_site_count(sites)
    return sites, len(spelling) - len(sites)


def _find(part: _Part, is_wanted: Callable[[Label, str], bool]) -> str:
    """The address of the first such sighting. Tallies keep no addresses, so this reads again."""
    found = (s for s in sightings(part.table, part.layout, []) if is_wanted(s[0], s[1]))
    return next((part.table.place(row, column) for *_, row, column in found), part.table.name)


def _describe(part: _Part) -> str:
    table, layout = part.table, part.layout
    if layout.plate_column is None:
        shape = "one column for each site"
        others = [
            h for c, h in enumerate(layout.header) if h.strip() and c not in layout.site_columns
        ]
        shape += f", apart from {listed(others)}" * bool(others)
    elif layout.header:
        shape = f"plates in the column {layout.header[layout.plate_column].strip()!r}"
    else:
        shape = "a plain list of plates"
    if layout.count_column is not None:
        shape += f", with their sightings in {layout.header[layout.count_column].strip()!r}"
    if layout.titles:
        shape += f", below {layout.titles} title row{'s' * (layout.titles > 1)}"
    return f"Read {table.name} as {table.description}: {shape}."


def _describe_sites(part: _Part, keys: Sequence[str], sites: int, left_out: int) -> str:
    columns = {
        key: f"the column {part.layout.header[c].strip()!r}"
        for key, c in part.layout.label_columns.items()
    }
    source = {FILE: "the file", SHEET: "the sheet", COLUMN: "the column heading"} | columns
    text = (
        f"{sites} site{'s' * (sites > 1)}, named by "
        f"{' and '.join(source.get(key, repr(key)) for key in keys)}."
    )
    return text + f" {left_out} more were not chosen." * bool(left_out)
