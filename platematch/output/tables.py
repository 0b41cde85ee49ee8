"""CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from platematch._moved import moved_from
from platematch.core.survey import Survey
from platematch.output.model import Table

__getattr__ = moved_from(__name__)

BYTE_ORDER_MARK = "\ufeff"  # without it, Excel misreads names outside ASCII
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\uff1d", "\uff0b", "\uff0d", "\uff20")


def _safe(cell: object) -> object:
    is_risky = isinstance(cell, str) and cell.lstrip().startswith(_STARTS_A_FORMULA)
    return f"'{cell}" if is_risky else cell


def spreadsheet_csv(table: Table) -> str:
    """With figures to a thousandth of a vehicle."""
    rows = ([_rounded(c) if isinstance(c, float) else c for c in row] for row in table.rows)
    return BYTE_ORDER_MARK + _csv([[column.heading for column in table.columns], *rows])


def quoted(name: str) -> str:
    """One cell of such a file."""
    return _csv([[name]]).removesuffix("\r\n")


def _csv(rows: Iterable[Sequence[object]], quoting: int = csv.QUOTE_NONNUMERIC) -> str:
    """Text is quoted, so that a spreadsheet set to semicolons cannot split a formula out of it."""
    text = io.StringIO()
    csv.writer(text, quoting=quoting).writerows([_safe(cell) for cell in row] for row in rows)  # type: ignore[arg-type]
    return text.getvalue()


def _rounded(value: float) -> float | None:
    return round(float(value), 3) + 0.0 if value == value else None


def survey_csv(survey: Survey) -> str:
    """A row for each sighting, as site,plate."""
    batches = (survey.plates.repeat(counts).tolist() for counts in survey.counts.T)
    return "".join(sightings_csv(zip(survey.sites, batches, strict=True)))


def sightings_csv(batches: Iterable[tuple[str, Sequence[str]]]) -> Iterator[str]:
    """The same, a piece at a time, from batches of one site's plates."""
    yield _csv([("site", "plate")], csv.QUOTE_MINIMAL)
    for site, plates in batches:
        if plates and (site + "".join(plates)).isalnum():  # nothing needs quoting
            yield f"{site}," + f"\r\n{site},".join(plates) + "\r\n"
        else:
            yield _csv(((site, plate) for plate in plates), csv.QUOTE_MINIMAL)
