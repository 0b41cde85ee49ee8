"""The one reader of times. No result depends on the machine's time zone or locale."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from platematch.arrays import Floats
from platematch.periods import DAY, Period
from platematch.reading.cells import site_text
from platematch.reading.headers import is_date_header
from platematch.reading.scans import Coded
from platematch.reading.times.spellings import FIRST_MONDAY, ORDERS, WEEKDAYS, Column, read_column
from platematch.survey import site_key

Headed = tuple[str, Coded[str]]  # a column and its heading

_APART = 10  # days put between those whose dates are not known
_NAMED_FROM = 100  # and the first of them, which is clear of the weekdays


@dataclass(frozen=True, eq=False)
class Times:
    """When each row was seen, by the clock as it was written. NaN marks a row with no time."""

    moments: Floats  # seconds since the start of 1970
    offsets: Floats | None  # from UTC, where the texts give them
    has_dates: bool
    has_clock: bool
    day_names: Mapping[float, str]  # as written, for days whose dates are unknown or in doubt
    otherwise: Floats | None  # `moments` with day and month swapped, if that reading is possible
    notes: Sequence[str]
    unread_example: str

    def day_name(self, moment: float) -> str | None:
        """What to call this moment's day, if not its ISO date."""
        return self.day_names.get(moment // DAY) if self.has_dates else ""

    def order_error(self) -> ValueError:
        """For when the order of day and month matters."""
        return ValueError(
            f"a date such as {next(iter(self.day_names.values()))!r} could have its day or its "
            "month first, and that changes the result. Say which with --date-order dmy or "
            "--date-order mdy"
        )

    def periods(self, period: Period) -> Coded[str]:
        """The name of each row's period, or "" if it has no time. The names are in time order."""
        if period.needs_clock and not self.has_clock:
            raise ValueError("the dates have no time of day; use --per day, or --time-column")
        if not period.needs_clock and not self.has_dates:
            raise ValueError("the times have no dates; use --per hour, or --time-column")
        if period.seconds is None and self.day_names:
            if self.otherwise is not None:
                raise self.order_error()
            raise ValueError("the days have no dates, so they have no months; use --per day")
        starts, codes = np.unique(period.starts(self.moments), return_inverse=True)
        names = ["" if np.isnan(s) else period.name(s, self.day_name(s)) for s in starts.tolist()]
        return Coded(names, codes)


def read_times(tables: Sequence[Sequence[Headed]], date_order: str | None) -> Times:
    """The rows of all these tables, end to end. Each gives one column, or dates and then times."""
    read = [
        [
            read_column(cells.values, heading, index < len(table) - 1 or is_date_header(heading))
            for index, (heading, cells) in enumerate(table)
        ]
        for table in tables
    ]
    dates = [(table[0][1], columns[0]) for table, columns in zip(tables, read, strict=True)]
    orders = _possible_orders(dates, date_order)
    day_names: dict[float, str] = {}
    by_order = [
        np.concatenate(
            [_days(cells, column, order, day_names)[cells.codes] for cells, column in dates]
        )
        for order in reversed(orders)  # so that the names that stay are those of the first
    ][::-1]
    if len(orders) > 1:
        day_names = {
            day: site_text(text)
            for cells, column in dates
            for day, text in zip(column.days[orders[0]].tolist(), cells.values, strict=True)
            if not np.isnan(day)
        }
    clock, offsets = (
        np.concatenate(
            [getattr(c[-1], part)[t[-1][1].codes] for t, c in zip(tables, read, strict=True)]
        )
        for part in ("clock", "offset")
    )
    has_dates, has_clock = (not np.isnan(each).all() for each in (by_order[0], clock))
    # A spreadsheet shows midnight as the date alone, but in two columns a blank time is missing.
    in_one = np.concatenate([np.full(len(t[0][1].codes), len(t) == 1) for t in tables])
    clock[np.isnan(clock) & (in_one & has_dates | (not has_clock))] = 0
    moments = [(days if has_dates else 0) * DAY + clock for days in by_order]

    unread = [
        (heading, text)
        for table, columns in zip(tables, read, strict=True)
        for (heading, cells), column in zip(table[-1:], columns[-1:], strict=True)
        for text in map(cells.values.__getitem__, np.flatnonzero(~column.is_read).tolist())
        if text.strip()
    ]
    if not (has_dates or has_clock):
        example = f", such as {unread[0][1][:40]!r} in {unread[0][0]!r}," if unread else ""
        raise ValueError(
            f"the times{example} cannot be read. Write them like 2026-03-01 08:15:30, or name "
            "another column with --time-column"
        )
    kinds = {
        f"Read the numbers in {heading!r} as {column.kind}.": None
        for table, columns in zip(tables, read, strict=True)
        for (heading, _), column in zip(table, columns, strict=True)
        if column.kind
    }
    notes = [*kinds]
    if len(orders) > 1:
        notes.append("Dates are named as they were written; --date-order gives their ISO form.")
    return Times(
        moments[0],
        None if np.isnan(offsets).all() else offsets,
        has_dates,
        has_clock,
        day_names,
        moments[1] if len(orders) > 1 else None,
        notes,
        min((text for _, text in unread), default="")[:40],
    )


def _possible_orders(dates: Sequence[tuple[Coded[str], Column]], stated: str | None) -> list[int]:
    """The orders under which every date exists; only one, if the others give the same dates."""
    days = np.hstack([column.days for _, column in dates])
    is_date = ~np.isnan(days).all(axis=0)
    tried = [ORDERS.index(stated)] if stated else [0, 1]
    if possible := [order for order in tried if not np.isnan(days[order, is_date]).any()]:
        is_same = np.array_equal(days[possible[0]], days[possible[-1]], equal_nan=True)
        return possible[:1] if is_same else possible
    texts = [text for cells, _ in dates for text in cells.values]
    first, last = (texts[np.argmax(is_date & np.isnan(days[o]))] for o in (tried[0], tried[-1]))
    if stated:
        raise ValueError(f"the date {first!r} is not in the order {stated}; check --date-order")
    raise ValueError(
        f"the dates mix orders: {first!r} cannot have its day first, and {last!r} cannot have its "
        "month first. Write them all in one order, or give --date-order ymd if the year is first"
    )


def _days(cells: Coded[str], column: Column, order: int, names: dict[float, str]) -> Floats:
    """Each text's day. Days with names and no dates are given numbers, which go into `names`."""
    days: Floats = column.days[order]
    if not np.isnan(days).all():
        return days
    if not np.isnan(column.weekday).all():
        for weekday in np.unique(column.weekday[~np.isnan(column.weekday)]).tolist():
            names[FIRST_MONDAY + weekday] = WEEKDAYS[int(weekday)].title()
        return column.weekday + FIRST_MONDAY
    if column.is_read.any() or len(cells.values) > 366 or ":" in "".join(cells.values):
        return days
    known = {site_key(name): day for day, name in names.items()}
    for name in sorted(filter(None, map(site_text, cells.values)), key=lambda n: (len(n), n)):
        names.setdefault(known.setdefault(site_key(name), _NAMED_FROM + _APART * len(known)), name)
    return np.array([known.get(site_key(site_text(text)), np.nan) for text in cells.values])
