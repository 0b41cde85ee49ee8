"""Delimited text and plain lists."""

import codecs
import csv
import re
import shutil
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from platematch.reading.cells import Row, Table, is_filled
from platematch.reading.encodings import detect_encoding
from platematch.reading.headers import is_plate_header

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}
_SAMPLE_CHARACTERS = 1 << 16
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)  # Excel's own first line


def text_table(path: Path, name: str, encoding: str | None, scratch: Path) -> tuple[Table, str]:
    """The file as a table, and its encoding if that had to be guessed."""
    guessed = False
    if encoding is None:
        encoding, guessed = detect_encoding(path, name)
    try:
        if codecs.lookup(encoding).name != "utf-8":
            with (
                path.open(encoding=encoding, newline="") as source,
                scratch.open("w", encoding="utf-8", newline="") as target,
            ):
                shutil.copyfileobj(source, target)
            path = scratch
        with path.open(encoding="utf-8-sig") as file:
            sample = file.read(_SAMPLE_CHARACTERS).split("\n")
    except LookupError:
        raise ValueError(f"{encoding!r} is not a known encoding") from None
    except UnicodeError as error:
        raise _undecodable(name, encoding, error) from None
    if re.match(r"\s*(<[?!a-zA-Z]|%PDF-|\{\s*\"|\[\s*[\[{\"])", "\n".join(sample[:3])):
        raise ValueError(f"{name} is HTML, XML, JSON or PDF, not a table; save it as CSV or xlsx")

    declared = _DECLARED.fullmatch(sample[0])
    delimiter = declared[1] if declared else _find_delimiter([s for s in sample[:200] if s.strip()])
    description = f"{encoding.upper()} text" + " (a guess; --encoding changes it)" * guessed
    if any(delimiter in line for line in sample):
        description += f", split at {_DELIMITERS.get(delimiter, repr(delimiter))}"
    table = Table(
        file=name,
        rows=lambda: islice(_rows(path, name, delimiter), bool(declared), None),
        description=description,
        path=path,
        delimiter=delimiter,
    )
    return table, encoding if guessed else ""


def _find_delimiter(lines: list[str]) -> str:
    """Prefer one that reveals a known header, then the one that splits most lines alike."""

    def score(delimiter: str) -> tuple[bool, int]:
        try:
            rows = [row for row in csv.reader(lines, delimiter=delimiter) if len(row) > 1]
        except csv.Error:
            return False, 0
        agreeing = max(Counter(map(len, rows)).values(), default=0)
        return any(map(is_plate_header, (cell for row in rows[:30] for cell in row))), agreeing

    return max(_DELIMITERS, key=score)


def _rows(path: Path, name: str, delimiter: str) -> Iterator[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        # Padding after a closing quote is harmless, but strict parsing would refuse it.
        padding = re.compile(rf'(?<=") +(?={re.escape(delimiter)}|[\r\n]|$)')
        lines = (padding.sub("", line) if '" ' in line else line for line in file)
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
        ended = 0
        try:
            for cells in reader:
                ended = reader.line_num
                if is_filled(cells) and cells != ["\x1a"]:  # an old end-of-file mark
                    yield ended, cells
        except csv.Error as error:
            cause = (
                f"a field is over the limit of {csv.field_size_limit():,} characters"
                if "field limit" in str(error)
                else "a quote is misplaced or never closed, or the file is truncated"
            )
            raise ValueError(f"{name}, line {ended + 1}: {cause}") from None
        except UnicodeError as error:
            raise _undecodable(name, "utf-8", error) from None


def _undecodable(name: str, encoding: str, error: UnicodeError) -> ValueError:
    if re.search("truncated|end of data", str(error)):
        return ValueError(f"{name} is truncated: it ends in the middle of a character")
    return ValueError(f"{name} is not valid {encoding} text; name its encoding with --encoding")
