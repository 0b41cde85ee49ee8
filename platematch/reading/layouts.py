"""Work out, from its first rows, where a table keeps its plates and its sites."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from platematch.reading.cells import Row, Table, column_letters, site_text
from platematch.reading.headers import (
    header_key,
    is_count_header,
    is_margin_header,
    is_plate_header,
    role_of,
)
from platematch.reading.options import ReadOptions
from platematch.survey import listed

FILE, SHEET, COLUMN = "file", "sheet", "column"  # what can name a site, besides a column's values
_SAMPLE_ROWS = 300
_TITLE_ROWS = 50
_CLOCK_OR_DATE = re.compile(
    r"\d{1,2}:\d\d(:\d\d)?([.,]\d+)?( ?[ap]m)?|\d{4}-\d\d-\d\d.*", re.IGNORECASE
)


@dataclass(frozen=True)
class Layout:
    """Where a table's sightings are. Columns count from 0."""

    first_row: int  # the number of the first row that may hold data
    header: Sequence[str] = ()
    plate_column: int | None = None  # set for a long table or a list
    label_columns: dict[str, int] = field(default_factory=dict)  # those that may name the site
    count_column: int | None = None
    site_columns: dict[int, str] = field(default_factory=dict)  # set for one column per site
    titles: int = 0  # rows above the header, or above the data


def find_layout(table: Table, options: ReadOptions) -> Layout:
    """The one plausible reading of a table, or a ValueError that names the choices."""
    sample = list(islice(table.rows(), _SAMPLE_ROWS))
    if options.layout in (None, "long") and (layout := find_long_layout(table, options, sample)):
        return layout
    if options.layout == "long" or options.plate_column:
        wanted = f"named {options.plate_column!r}" if options.plate_column else "of plates"
        widest = max((cells for _, cells in sample[:_TITLE_ROWS]), key=lambda c: len(_filled(c)))
        raise ValueError(
            f"{table.name} has no column {wanted}; its columns seem to be {listed(widest)}. "
            "Name one with --plate-column"
        )
    is_list = sum(len(_filled(cells)) > 1 for _, cells in sample[1:]) == 0 and (
        len(_filled(sample[0][1])) == 1 or (len(sample) > 1 and len(sample[-1][1]) == 1)
    )
    if options.layout == "list" or (options.layout is None and is_list):
        return _list_layout(table, options, sample)
    return _wide_layout(table, options, sample)


def _filled(cells: Sequence[str]) -> list[int]:
    return [column for column, cell in enumerate(cells) if cell.strip()]


def _values(rows: Sequence[Row], column: int) -> list[str]:
    return [
        cells[column].strip() for _, cells in rows if column < len(cells) and cells[column].strip()
    ]


def find_long_layout(table: Table, options: ReadOptions, sample: Sequence[Row]) -> Layout | None:
    """The layout of a table whose header names a plate column, if it has one."""
    if options.header is False:
        if not options.plate_column:
            return None
        letters = [column_letters(column) for column in range(max(len(c) for _, c in sample))]
        return _long_layout(table, options, sample[0][0], letters)

    def names_plates(cell: str) -> bool:
        if options.plate_column:
            return header_key(cell) == header_key(options.plate_column) and bool(cell.strip())
        return is_plate_header(cell)

    top = sample[: 1 if table.has_header else _TITLE_ROWS]
    found = [index for index, (_, cells) in enumerate(top) if any(map(names_plates, cells))]
    if not found:
        return None
    # A title can be the word "Registrations" too, but the header is the fuller row.
    index = max(found, key=lambda index: len(_filled(sample[index][1])))
    number, header = sample[index]
    if (
        not table.has_header
        and len(_filled(header))
        == 1
        < min((len(_filled(cells)) for _, cells in sample[index + 1 : index + 3]), default=0)
        and not options.plate_column
    ):
        return None
    if (
        index
        and len(found) == 1
        and len(_filled(sample[0][1])) == len(_filled(header)) > 1
        and index > 3
    ):
        return None  # a plate such as REG1 or VRM far down a table of sites
    return replace(_long_layout(table, options, number + 1, header), titles=index)


def _long_layout(
    table: Table, options: ReadOptions, first_row: int, header: Sequence[str]
) -> Layout:
    def named(name: str) -> int:
        columns = [c for c, cell in enumerate(header) if header_key(cell) == header_key(name)]
        exact = [column for column in columns if header[column].strip() == name.strip()]
        if len(exact or columns) != 1:
            problem = "more than one column" if columns else "no column"
            raise ValueError(f"{table.name} has {problem} named {name!r}; it has {listed(header)}")
        return (exact or columns)[0]

    def only(columns: list[int], what: str, option: str) -> int | None:
        if len(columns) > 1:
            raise ValueError(
                f"{table.name} has more than one {what} column: {listed([header[c] for c in columns])}. "
                f"Name one with {option}, or use --layout wide if each column is a site"
            )
        return columns[0] if columns else None

    if options.plate_column:
        plate = named(options.plate_column)
    else:
        plate = only(
            [c for c, h in enumerate(header) if is_plate_header(h)], "plate", "--plate-column"
        )
    if options.count_column is None:
        count = only(
            [c for c, h in enumerate(header) if is_count_header(h)], "count", "--count-column"
        )
    else:
        count = None if options.count_column.lower() == "none" else named(options.count_column)

    keys = set(map(header_key, header))
    wanted = [
        n
        for n in options.site_columns
        if header_key(n) in keys or header_key(n) not in (FILE, SHEET)
    ]
    if not options.site_columns:
        wanted = [cell for column, cell in enumerate(header) if role_of(cell) and column != plate]
    labels = {header_key(name): named(name) for name in wanted}
    if plate in labels.values():
        raise ValueError(f"{table.name}: one column cannot hold both the sites and the plates")
    return Layout(first_row, header, plate, labels, None if count in labels.values() else count)


def _form(cell: str) -> str:
    """A cell's shape, such as A999 for a letter and three digits."""
    text = re.sub(r"[\s-]", "", site_text(cell))
    return "".join(
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.islower() else c for c in text
    )


def _list_layout(table: Table, options: ReadOptions, sample: Sequence[Row]) -> Layout:
    column = _filled(sample[-1][1])[0]
    body = [re.sub(r"[\s-]", "", site_text(v)) for v in _values(sample[len(sample) // 2 :], column)]
    longest = max(map(len, body))
    numbered = sum(any(map(str.isdigit, plate)) for plate in body) >= 0.8 * len(body)
    names = {header_key(table.sheet), header_key(table.file.partition(".")[0])} - {""}

    def is_title(cells: Sequence[str]) -> bool:
        if _filled(cells) != [column]:
            return True
        text = cells[column].strip()
        is_word = (
            numbered and bool(re.fullmatch(r"[^\W\d_]{3,}\W*\d{0,2}", text)) and text.istitle()
        )
        is_word &= _form(text) not in map(_form, body) and text.lower() not in ("unknown", "none")
        is_sentence = len(_form(text)) >= longest + 4 and " " in text
        return (
            is_word
            or is_sentence
            or is_plate_header(text)
            or (
                header_key(text) in names
                and len(text) > 1
                and _form(text).upper() not in (_form(p).upper() for p in body)
            )
        )

    titles = int(options.header is True or table.has_header)
    while options.header is not False and titles < len(sample) // 2 and is_title(sample[titles][1]):
        titles += 1
    first_row = sample[titles - 1][0] + 1 if titles else sample[0][0]
    return Layout(first_row, plate_column=column, titles=titles)


def _wide_layout(table: Table, options: ReadOptions, sample: Sequence[Row]) -> Layout:
    # The header is the first row that spans every column in which the sites start.
    top = sample[: 1 if table.has_header else _TITLE_ROWS]
    widest = max(len(_filled(cells)) for _, cells in top)
    index = next(
        index
        for index, (_, cells) in enumerate(top)
        if len(_filled(cells)) == widest
        or (
            _filled(cells) == list(range(1, widest)) and _is_serial(_values(sample[index + 1 :], 0))
        )
    )
    number, header = sample[index]
    if options.header is False:
        letters = {column: column_letters(column) for column in _filled(header)}
        return Layout(number, site_columns=letters, titles=index)

    body = sample[index + 1 :]
    columns = {column: site_text(header[column]) for column in _filled(header)}
    for column, name in list(columns.items()):
        values = _values(body, column)
        is_clock = bool(values) and all(map(_CLOCK_OR_DATE.fullmatch, values))
        if is_clock or (
            is_margin_header(name) and (_is_serial(values) or len(header_key(name)) > 3)
        ):
            del columns[column]
    if repeated := [
        name for name, n in Counter(n.casefold() for n in columns.values()).items() if n > 1
    ]:
        raise ValueError(f"{table.name} has more than one column headed {listed(repeated)}")
    if options.layout is None:
        _refuse_if_long(table, columns, body)
        if options.header is None and not table.has_header and _looks_like_plates(columns, body):
            raise ValueError(
                f"the first row of {table.name}, {listed(header, 4)}, could be site names or plates. "
                "Say which with --header or --no-header"
            )
    if not columns:
        raise ValueError(f"{table.name} has no column of plates; name one with --plate-column")
    return Layout(number + 1, header, site_columns=columns, titles=index)


def _is_serial(values: Sequence[str]) -> bool:
    """Whether these are row numbers."""
    numbers = list(map(site_text, values))
    return any(numbers == [str(start + i) for i in range(len(values))] for start in (0, 1))


def _refuse_if_long(table: Table, columns: dict[int, str], body: Sequence[Row]) -> None:
    values = {column: _values(body, column) for column in columns}
    for column, name in columns.items():
        own = {value for value in values[column] if value.strip("-?*#")}
        others = {value for other in columns if other != column for value in values[other]}
        few = len(own) <= max(len(others) * 0.7, 1) and len(own) <= len(values[column]) / 2
        is_named = role_of(name) and header_key(name).isalpha() and len(header_key(name)) < 20
        is_named = is_named and not all(map(role_of, columns.values()))
        if own and others and (is_named or (few and not own & others)):
            raise ValueError(
                f"{table.name} could have one column for each site, or be a long table in which "
                f"{name!r} names the sites; its columns are {listed(list(columns.values()))}. For "
                "the first use --layout wide; for the second --site-column and --plate-column "
                "(with --no-header, columns are A, B, ...)"
            )


def _looks_like_plates(columns: dict[int, str], body: Sequence[Row]) -> bool:
    forms = {_form(value) for column in columns for value in _values(body, column)}
    stems = {re.sub(r"\d+$", "", name) for name in columns.values()}
    endings = [found[0] for name in columns.values() if (found := re.search(r"\d+$", name))]
    is_numbered = len(stems) == 1 and sorted(map(int, endings)) == list(range(1, len(columns) + 1))
    return not is_numbered and all(_form(name) in forms for name in columns.values())
