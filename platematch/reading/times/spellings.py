"""Read one column of dates and times, however they are spelt.

Texts that differ only in their digits have their fields in the same places. So each such pattern is
taken apart once, and its digits are read for all its texts together.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from platematch.arrays import Floats, Ints
from platematch.models.formats import code_points
from platematch.periods import DAY, HOUR, MINUTE
from platematch.reading.scans import Coded

ORDERS = ("dmy", "mdy", "ymd")
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
FIRST_MONDAY = 4  # of 1970

# The openings of each month's name in English, German, French, Spanish, Italian and Portuguese.
_MONTHS = (
    "jan|ene|gen", "feb|f[eé]v", "m[aä]r|mrz", "apr|avr|abr", "ma[yig]", "jun|juin|giu",
    "jul|juil|lug", "aug|ao[uû]|ago", "se[pt]", "o[ck]t|ott|out", "nov", "d[eé][cz]|dic",
)  # fmt: skip
_CLOCK = re.compile(
    r"(?<![9:])(?:(?P<hour>99?)(?:[:h时時](?P<minute>99)分?(?:[:m]?(?P<second>99)[秒s]?"
    r"(?:[.,:](?P<fraction>9+))?)?|(?= ?[ap]\.?m\b))"
    r"|(?:(?<=9[ t])|^)(?P<hour_>99?)\.(?P<minute_>99)(?:\.(?P<second_>99))?(?= ?[ap]\.?m|$)"
    r"|(?<=9{8}[t_ ])(?P<hour__>99)(?P<minute__>99)(?P<second__>99)?)"
    r"(?!9) ?(?P<half>[ap]\.?m\b\.?)?"
    r" ?(?:(?P<utc>z\b|utc|gmt)?(?:(?P<sign>[+-])(?P<zone>99?)(?::?(?P<zone_minute>99))?)?)"
)
_NINES = str.maketrans("012345678", "9" * 9)
_LONGEST = 60
_EXCEL_1970 = 25_569


@dataclass(frozen=True, eq=False)
class Column:
    """What each text gives. NaN marks a part that it lacks."""

    days: Floats  # since 1970, a row for each of ORDERS
    clock: Floats  # seconds since midnight
    offset: Floats  # of the clock from UTC
    weekday: Floats  # from 0, for a text that has no date
    kind: str = ""  # how numbers were understood

    @staticmethod
    def blank(size: int, kind: str = "") -> "Column":
        """With nothing read yet."""
        clock, offset, weekday = np.full((3, size), np.nan)
        return Column(np.full((len(ORDERS), size), np.nan), clock, offset, weekday, kind)

    @property
    def is_read(self) -> np.ndarray:
        """Which texts gave a date or a time."""
        return ~(np.isnan(self.days).all(axis=0) & np.isnan(self.clock))


def read_column(texts: Sequence[str], heading: str = "", holds_dates: bool = False) -> Column:
    """`heading` and `holds_dates` settle what bare numbers mean."""
    joined = "\0".join(text[:_LONGEST].replace("\0", "") for text in texts).lower()
    if not joined.isascii():
        joined = unicodedata.normalize("NFKC", joined)
        joined = re.sub(r"\d", lambda digit: str(int(digit[0])), joined)
    plain = np.array(joined.split("\0")[: len(texts)], dtype=object)
    patterns = Coded.of(joined.translate(_NINES).split("\0")[: len(texts)])
    is_number = np.array(
        [bool(re.fullmatch(r" *9+([.,]9*)?(e\+?9+)? *", p)) for p in patterns.values], dtype=bool
    )
    numeric = is_number[patterns.codes]
    column = Column.blank(len(texts))
    if numeric.any():
        numbers = np.full(len(texts), np.nan)
        numbers[numeric] = np.char.replace(plain[numeric].astype(str), ",", ".").astype(np.float64)
        column = _read_numbers(numbers, heading.lower(), holds_dates)
    order = np.argsort(patterns.codes, kind="stable")
    groups = np.split(order, np.cumsum(np.bincount(patterns.codes))[:-1])
    for pattern, rows, is_done in zip(patterns.values, groups, is_number, strict=False):
        if pattern.strip() and not is_done:
            _read_pattern(pattern, code_points(plain[rows], len(pattern)), rows, column)
    return column


def _read_pattern(pattern: str, codes: np.ndarray, rows: Ints, into: Column) -> None:
    def number(span: tuple[int, int]) -> Floats:
        digits = codes[:, span[0] : span[1]].astype(np.float64) - ord("0")
        return digits @ 10.0 ** np.arange(digits.shape[1])[::-1]

    rest, found = pattern, _CLOCK.search(pattern)
    if found:
        spans = {name.rstrip("_"): found.span(name) for name, at in found.groupdict().items() if at}
        hour, minute, second = (number(spans.get(n, (0, 0))) for n in ("hour", "minute", "second"))
        half = found["half"] or ("p" if "下午" in pattern else "a" if "上午" in pattern else "")
        clock = (hour % 12 + 12 * half.startswith("p") if half else hour) * HOUR
        clock += minute * MINUTE + second
        if found["fraction"]:
            clock += number(spans["fraction"]) / 10.0 ** len(found["fraction"])
        into.clock[rows] = np.where((hour < 48) & (minute < 60) & (second <= 60), clock, np.nan)
        # 07:00-07:15 is a block of time, and 07:00:00-07:00 is in a time zone.
        if found["sign"] and (found["second"] or found["utc"] or "9t9" in pattern):
            zone = number(spans["zone"]) * HOUR + number(spans.get("zone_minute", (0, 0))) * MINUTE
            into.offset[rows] = zone * (-1 if found["sign"] == "-" else 1)
        elif found["utc"]:
            into.offset[rows] = 0
        rest = pattern[: found.start()] + " " * len(found[0]) + pattern[found.end() :]
        rest = _CLOCK.sub(lambda later: " " * len(later[0]), rest) if ":" in rest else rest

    spans_ = [each.span() for each in re.finditer("9+", rest)]
    words = re.findall(r"[^\W\d_]{3,}", rest)
    if not spans_:
        weekdays = [WEEKDAYS.index(word[:3]) for word in words if word[:3] in WEEKDAYS]
        into.weekday[rows] = weekdays[0] if weekdays else np.nan
        return
    months = [n for word in words for n, name in enumerate(_MONTHS, 1) if re.match(name, word)]
    if len(spans_) == 1 and spans_[0][1] - (start := spans_[0][0]) == 8:
        spans_ = [(start, start + 4), (start + 4, start + 6), (start + 6, start + 8)]
    fields = [number(span) for span in spans_]
    year_first = spans_[0][1] - spans_[0][0] == 4
    if len(fields) == 2 and months:
        year, day = fields if year_first else fields[::-1]
        into.days[:, rows] = days_since_1970(year, np.full(len(rows), months[-1]), day)
    elif len(fields) == 3 and year_first:
        into.days[:, rows] = days_since_1970(*fields)
    elif len(fields) == 3:
        for index, order in enumerate(ORDERS[: 3 if spans_[2][1] - spans_[2][0] <= 2 else 2]):
            into.days[index, rows] = days_since_1970(*(fields[order.index(f)] for f in "ymd"))
    # A time beside a date that cannot be read must not pass for a time alone.
    into.clock[rows[np.isnan(into.days[:, rows]).all(axis=0)]] = np.nan


def days_since_1970(year: Floats, month: Floats, day: Floats) -> Floats:
    """NaN for a date that does not exist. Two-digit years run from 1970 to 2069."""
    year = np.where(year < 100, year + np.where(year < 70, 2000, 1900), year)
    is_valid = (year >= 1899) & (year < 2200) & (month >= 1) & (month <= 12) & (day >= 1)
    months = np.where(is_valid, (year - 1970) * 12 + month - 1, 0).astype(np.int64)
    first, following = (
        (months + later).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
        for later in (0, 1)
    )
    return np.where(is_valid & (day <= following - first), first + day - 1, np.nan)


def _digits(numbers: Floats, *widths: int) -> list[Floats]:
    """Split whole numbers into a leading field, and then fields of these widths."""
    fields = []
    for width in reversed(widths):
        numbers, last = np.divmod(numbers, 10**width)
        fields.append(last)
    return [numbers, *reversed(fields)]


def _read_numbers(numbers: Floats, heading: str, holds_dates: bool) -> Column:
    known = numbers[~np.isnan(numbers)]
    typical, most, are_whole = float(np.median(known)), known.max(), not np.any(known % 1)

    def dated(seconds: Floats, kind: str, has_clock: bool = True) -> Column:
        column = Column.blank(len(numbers), kind)
        seconds = np.where((seconds > 0) & (seconds < 200 * 365 * DAY), seconds.round(3), np.nan)
        column.days[:], column.clock[:] = seconds // DAY, seconds % DAY if has_clock else np.nan
        return column

    def timed(seconds: Floats, kind: str) -> Column:
        column = Column.blank(len(numbers), kind)
        column.clock[:] = seconds.round(3)
        return column

    for clock_fields in (0, 2, 3):
        if are_whole and 19e6 < typical / 100**clock_fields < 22e6:
            year, month, day, *clock = _digits(numbers, *[2] * (2 + clock_fields))
            seconds = days_since_1970(year, month, day) * DAY
            seconds += sum(
                field * unit for field, unit in zip(clock, (HOUR, MINUTE, 1), strict=False)
            )
            if np.mean(np.isnan(seconds[~np.isnan(numbers)])) < 0.1:
                return dated(seconds, "dates with no separators", bool(clock))
    for power, unit in enumerate(("seconds", "milliseconds", "microseconds", "nanoseconds")):
        if 2e8 < typical / 1000**power < 5e9:
            return dated(numbers / 1000**power, f"{unit} since 1970, in UTC")
    is_serial = 30_000 < typical < 60_000 and np.ptp(known) < 4000 and "sec" not in heading
    if is_serial and (holds_dates or not are_whole):
        return dated((numbers - _EXCEL_1970) * DAY, "spreadsheet dates", not are_whole)
    if holds_dates:
        return Column.blank(len(numbers))
    if named := re.search(r"sec|min|[\W_]s\W*$", heading):
        unit = "minutes" if named[0] == "min" else "seconds"
        return timed(numbers * (MINUTE if unit == "minutes" else 1), unit)
    if most <= 1 and not are_whole:
        return timed(numbers * DAY, "fractions of a day")
    if most <= 24:
        hours, minutes = _digits((numbers * 100).round(6), 2)
        if np.nanmax(minutes) < 60 and not np.any(minutes[~np.isnan(minutes)] % 1):
            return timed(hours * HOUR + minutes * MINUTE, "hours and minutes")
        return timed(numbers * HOUR, "hours")
    for widths, kind in (((2,), "hours and minutes"), ((2, 2), "hours, minutes and seconds")):
        hours, *rest = _digits(numbers, *widths)
        if are_whole and np.nanmax(hours) <= 24 and np.nanmax(rest) < 60 and most >= 100:
            past = sum(f * unit for f, unit in zip(rest, (MINUTE, 1), strict=False))
            return timed(hours * HOUR + past, f"{kind}, with no separators")
    return timed(numbers, "seconds") if 1440 < most < 1e7 else Column.blank(len(numbers))
