"""Surveys that are already in Python: lists, mappings and data frames."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral
from typing import Any

from platematch.reading.cells import Row, Table, cell_text
from platematch.reading.cleaning import clean
from platematch.reading.counting import COUNT_LIMIT, stack
from platematch.reading.options import ReadOptions
from platematch.survey import Survey, check_site_count, find_sites, listed, site_key


def is_frame(data: object) -> bool:
    """Whether this is a pandas or polars data frame, or an Arrow table."""
    return hasattr(data, "columns") and hasattr(data, "shape")


def frame_table(frame: Any) -> Table:
    """A data frame as a table whose first row is its column names."""
    names = list(getattr(frame, "column_names", frame.columns))
    if len(set(names)) < len(names):
        raise ValueError(f"the data frame repeats a column name: {listed(names)}")

    def rows() -> Iterator[Row]:
        yield 1, list(map(cell_text, names))
        columns = (getattr(frame[n], "to_pylist", frame[n].__iter__)() for n in names)
        for number, row in enumerate(zip(*columns, strict=True), start=2):
            yield number, list(map(cell_text, row))

    return Table("the data frame", rows, description="a table", has_header=True)


def survey_from_sites(data: Any, options: ReadOptions) -> Survey:
    """A survey from a mapping of names to sites, or from a list of sites, numbered from 1."""
    if not isinstance(data, Iterable) or isinstance(data, bytes):
        raise TypeError(f"a survey must be a mapping or list of sites, not {type(data).__name__}")
    named = list(data.items() if isinstance(data, Mapping) else enumerate(data, start=1))
    names = [str(name) for name, _ in named]
    if len(set(map(site_key, names))) < len(names):
        raise ValueError(
            f"two sites have the same name, apart from case or spacing: {listed(names)}"
        )
    chosen = range(len(names)) if options.sites is None else find_sites(options.sites, names)
    sites = [names[index] for index in chosen]
    check_site_count(sites)
    counters = [
        (column, count_plates(named[i][1], f"site {names[i]!r}")) for column, i in enumerate(chosen)
    ]
    return clean(sites, stack(counters, len(sites)), options, ())


def count_plates(site: Any, name: str) -> Counter[str]:
    """The text of each plate in a list or Counter, with its count."""
    if isinstance(site, str | bytes):
        raise TypeError(f"{name} is a string; give a list of plates")
    if not isinstance(site, Iterable) or getattr(site, "ndim", 1) != 1 or is_frame(site):
        raise TypeError(f"{name} must be a flat list of plates, not {type(site).__name__}")
    if not isinstance(site, Mapping):
        try:
            site = Counter(site.tolist() if hasattr(site, "tolist") else site)
        except TypeError as error:
            raise TypeError(f"{name} holds an unusable plate: {error}") from None
    counts: Counter[str] = Counter()
    for plate, count in site.items():
        if not isinstance(count, Integral) or not 0 <= int(count) <= COUNT_LIMIT:
            raise ValueError(
                f"{name} has the count {count!r}; counts run from 0 to {COUNT_LIMIT:,}"
            )
        counts[cell_text(plate)] += int(count)
    return counts
