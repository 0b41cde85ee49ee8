"""Read plate shares, or a reference list of plates, from a file or from Python."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from platematch.reading.cells import Table, cell_text, site_text
from platematch.reading.cleaning import normalise
from platematch.reading.headers import header_key, is_count_header, is_plate_header
from platematch.reading.objects import frame_table, is_frame, survey_from_sites
from platematch.reading.options import ReadOptions
from platematch.reading.sources import open_source
from platematch.reading.tables import survey_from_tables
from platematch.survey import Survey

_SHARE_HEADERS = {
    "share",
    "shares",
    "weight",
    "weights",
    "proportion",
    "probability",
    "fraction",
    "percent",
    "percentage",
    "f",
}


@dataclass(frozen=True)
class ShareList:
    """A weight for each plate. In a sample the weights count vehicles; otherwise they are exact."""

    source: str
    plates: Sequence[str] | None
    weights: Sequence[Fraction | float]
    is_sample: bool = False


def read_shares(given: Any, keep: str | None = None, encoding: str | None = None) -> ShareList:
    """From a path, a frame, a mapping of plate to share, a list of shares, or reference plates."""
    if isinstance(given, ShareList):
        return given
    options = ReadOptions(keep=keep)
    if isinstance(given, str | os.PathLike):
        with TemporaryDirectory(prefix="platematch-") as scratch:
            tables = open_source(given, Path(given).name, encoding, Path(scratch)).tables
            if len(tables) > 1:
                raise ValueError(
                    f"{tables[0].file} has several sheets; a shares file must have one"
                )
            return _from_table(tables[0], options)
    if is_frame(given):
        return _from_table(frame_table(given), options)
    if not isinstance(given, Iterable):
        raise TypeError(f"shares must be a path, a mapping or a list, not {type(given).__name__}")
    source = "the list given"
    if isinstance(given, Counter):
        return _sample(survey_from_sites([given], options), source)
    values = list(given.values() if isinstance(given, Mapping) else given)
    labels = list(given) if isinstance(given, Mapping) else None
    if labels is None and values and all(isinstance(value, str) for value in values):
        return _sample(survey_from_sites([values], options), source)
    weights = [_weight(str(value), "shares") for value in values]
    return _exact(source, labels and list(map(cell_text, labels)), weights, options)


def _sample(survey: Survey, source: str) -> ShareList:
    return ShareList(
        source, survey.plates.tolist(), survey.counts.sum(axis=1).tolist(), is_sample=True
    )


def _exact(
    source: str, plates: list[str] | None, weights: list[Fraction], options: ReadOptions
) -> ShareList:
    if plates is None:
        return ShareList(source, None, weights)
    part = options.kept_part() or slice(None)
    merged: dict[str, Fraction] = {}
    for plate, weight in zip(normalise(list(map(site_text, plates))), weights, strict=True):
        merged[plate[part]] = merged.get(plate[part], 0) + weight
    return ShareList(source, list(merged), list(merged.values()))


def _weight(text: str, place: str) -> Fraction:
    number = text.strip().removesuffix("%").replace(",", ".")
    try:
        weight = Fraction(number) / (100 if text.strip().endswith("%") else 1)
    except (ValueError, ZeroDivisionError):
        raise ValueError(f"{place}: the share {text!r} is not a number") from None
    if weight < 0:
        raise ValueError(f"{place}: the share {text.strip()} is negative")
    return weight


def _from_table(table: Table, options: ReadOptions) -> ShareList:
    rows = list(table.rows())
    for index, (_, header) in enumerate(rows[:50]):
        shares = [c for c, cell in enumerate(header) if header_key(cell) in _SHARE_HEADERS]
        if (
            shares
            and header_key(header[shares[0]]) != "f"
            or (shares and len(header) == 2 and index == 0)
        ):
            others = [c for c, cell in enumerate(header) if c not in shares and cell.strip()]
            named = [c for c in others if is_plate_header(header[c])] or others
            return _from_columns(
                table,
                rows[index + 1 :],
                named[0] if named else None,
                shares[0],
                len(header),
                options,
            )
        if any(map(is_plate_header, header)):
            if (
                len(header) == 2
                and not any(map(is_count_header, header))
                and _holds_fractions(rows[index + 1 :], 1)
            ):
                return _from_columns(table, rows[index + 1 :], 0, 1, 2, options)
            break
    else:
        width = len(rows[0][1])
        if width == 2 or (width == 1 and _holds_fractions(rows, 0)):
            return _from_columns(table, rows, 0 if width == 2 else None, width - 1, width, options)
    whole = ReadOptions(keep=options.keep, site_columns=["file"])
    return _sample(survey_from_tables([table], whole), table.file)


def _holds_fractions(rows: Sequence[tuple[int, list[str]]], column: int) -> bool:
    cells = [site_text(cells[column]) for _, cells in rows if column < len(cells)]
    return (
        sum(
            cell.startswith(("0.", ".", "0,"))
            or "e-" in cell.lower()
            or "/" in cell[1:]
            or cell.endswith("%")
            for cell in cells
        )
        > len(rows) / 2
    )


def _from_columns(
    table: Table,
    rows: Sequence[tuple[int, list[str]]],
    plate: int | None,
    share: int,
    width: int,
    options: ReadOptions,
) -> ShareList:
    weights, plates = [], []
    for number, cells in rows:
        if any(cell.strip() for cell in cells[width:]):
            raise ValueError(
                f"{table.place(number, width)}: this row has more cells than the header"
            )
        cells = cells + [""] * (width - len(cells))
        weights.append(_weight(cells[share], table.place(number, share)))
        plates.append("" if plate is None else cells[plate])
    return _exact(table.file, None if plate is None else plates, weights, options)
