"""Join the columns that each hold one part of a date or a time."""

import re
from collections.abc import Sequence

from platematch.reading.cells import tidy
from platematch.reading.cells.coded import Coded, zipped
from platematch.reading.cells.headers import part_of_time

Headed = tuple[str, Coded[str]]  # a column and its heading

DATE_PARTS, CLOCK_PARTS = ("year", "month", "day"), ("hour", "minute", "second")


def joined_parts(table: Sequence[Headed]) -> list[Headed]:
    """One column, or one of dates and one of times."""
    by_part = {part_of_time(heading): (heading, cells) for heading, cells in table}
    date = [by_part[part] for part in DATE_PARTS if part in by_part]
    clock = [by_part[part] for part in CLOCK_PARTS if part in by_part]
    date, clock = date * (len(date) == 3), clock * ({"hour", "minute"} <= set(by_part))
    half = [by_part["half"]] if "half" in by_part else []
    rest = [
        each for each in table if all(each[1] is not part[1] for part in (*date, *clock, *half))
    ]
    columns = [
        *([_joined(date, "-")] if date else []),
        *rest,
        *([_joined(clock, ":")] if clock else []),
    ]
    return [*columns[:-1], _joined([columns[-1], *half], " ")] if half and columns else columns


def _joined(parts: Sequence[Headed], mark: str) -> Headed:
    def text(cells: tuple[str, ...]) -> str:
        padded = [re.sub(r"^(?=\d(\.\d+)?$)", "0", tidy(cell)) for cell in cells]
        return mark.join(padded) if any(padded) else ""

    together = zipped([cells for _, cells in parts], len(parts[0][1].codes))
    return " and ".join(heading for heading, _ in parts), together.mapped(text)
