"""Work out, from its first rows, where a table keeps its plates and its sites."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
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
from platematch.survey import listed, site_key

FILE, SHEET, COLUMN = "file", "sheet", "column"  # what can name a site, besides a column's values
_SAMPLE_ROWS = 300
_TITLE_ROWS = 50
_WIDE_TITLES = 10
_CLOCK_OR_DATE = re.compile(r"\d{1,2}:\d\d(:\d\d)?([.,]\d+)?( ?[apAP][mM])?|\d{4}-\d\d-\d\d.*")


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
        widest = max((cells for _, cells in sample[:_TITLE_ROWS]), key=_width)
        raise ValueError(
            f"{table.name} has no column {wanted}; its columns seem to be {listed(widest)}. "
            "Name one with --plate-column"
        )
    if options.layout == "list" or (options.layout is None and _is_one_column(sample)):
        return _list_layout(table, options, sample)
    return _wide_layout(table, options, sample)


def _filled(cells: Sequence[str]) -> list[int]:
    return [column for column, cell in enumerate(cells) if cell.strip()]


def _width(cells: Sequence[str]) -> int:
    return len(_filled(cells))


def _values(rows: Sequence[Row], column: int) -> list[str]:
    cells = (cells[column].strip() for _, cells in rows if column < len(cells))
    return list(filter(None, cells))


def _form(cell: str) -> str:
    """A cell's shape, such as A999 for a letter and three digits."""
    text = re.sub(r"[\s-]", "", site_text(cell))
    return "".join(
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.islower() else c for c in text
    )


def find_long_layout(table: Table, options: ReadOptions, sample: Sequence[Row]) -> Layout | None:
    """The layout of a table whose header names a plate column, if it has one."""
    if options.header is False:
        letters = list(map(column_letters, range(max(len(cells) for _, cells in sample))))
        return _long_layout(table, options, sample[0][0], letters) if options.plate_column else None

    def is_header(index: int) -> bool:
        cells = sample[index][1]
        if options.plate_column:
            return header_key(options.plate_column) in (
                header_key(cells[c]) for c in _filled(cells)
            )
        if not any(map(is_plate_header, cells)):
            return False
        is_title = _width(cells) == 1 and any(_width(row) > 1 for _, row in sample[index + 1 :])
        # REG and VRM are also three-letter plates, which follow others of their kind.
        above = {_form(cell) for _, row in sample[max(index - 1, 0) : index] for cell in row}
        is_plate = index > 1 and all(_form(cell) in above for cell in cells)
        return not is_title and not is_plate

    headers = list(
        filter(is_header, range(1 if table.has_header else min(len(sample), _TITLE_ROWS)))
    )
    if not headers:
        return None
    index = max(headers, key=lambda index: _width(sample[index][1]))
    number, header = sample[index]
    return replace(_long_layout(table, options, number + 1, header), titles=index)


def _long_layout(
    table: Table, options: ReadOptions, first_row: int, header: Sequence[str]
) -> Layout:
    def named(name: str) -> int:
        columns = [c for c, cell in enumerate(header) if header_key(cell) == header_key(name)]
        columns = [c for c in columns if header[c].strip() == name.strip()] or columns
        if len(columns) != 1:
            problem = "more than one column" if columns else "no column"
            raise ValueError(f"{table.name} has {problem} named {name!r}; it has {listed(header)}")
        return columns[0]

    def recognised(is_wanted: Callable[[str], bool], what: str) -> int | None:
        found = list(filter(is_wanted, header))
        if len(found) > 1:
            raise ValueError(
                f"{table.name} has more than one {what} column: {listed(found)}. Name one with "
                f"--{what}-column, or use --layout wide if each column is a site"
            )
        return header.index(found[0]) if found else None

    plate = (
        named(options.plate_column)
        if options.plate_column
        else recognised(is_plate_header, "plate")
    )
    if options.count_column is None:
        count = recognised(is_count_header, "count")
    else:
        count = None if options.count_column.lower() == "none" else named(options.count_column)

    if options.site_columns:
        not_columns = {FILE, SHEET} - set(map(header_key, header))
        wanted = [name for name in options.site_columns if header_key(name) not in not_columns]
    else:
        wanted = [cell for column, cell in enumerate(header) if role_of(cell) and column != plate]
    labels = {header_key(name): named(name) for name in wanted}
    if plate in labels.values():
        raise ValueError(f"{table.name}: one column cannot hold both the sites and the plates")
    return Layout(first_row, header, plate, labels, None if count in labels.values() else count)


def _is_one_column(sample: Sequence[Row]) -> bool:
    """A first line may hold a comma of its own, if the last has no trailing delimiter."""
    (_, first), (_, last) = sample[0], sample[-1]
    return all(_width(cells) == 1 for _, cells in sample[1:]) and (
        _width(first) == 1 or len(last) == 1
    )


def _list_layout(table: Table, options: ReadOptions, sample: Sequence[Row]) -> Layout:
    column = _filled(sample[-1][1])[0]
    forms = [_form(plate).upper() for plate in _values(sample[len(sample) // 2 :], column)]
    hold_digits = sum("9" in form for form in forms) >= 0.8 * len(forms)
    own_names = {header_key(table.sheet), header_key(table.file.partition(".")[0])}

    def is_title(cells: Sequence[str]) -> bool:
        if _filled(cells) != [column]:
            return True
        text, form = cells[column].strip(), _form(cells[column])
        if form.upper() in forms or options.is_placeholder(text):
            return False
        is_word = hold_digits and bool(re.fullmatch("(Aa{2,}|A{5,})[Aa]*9{0,2}", form))
        is_sentence = " " in text and len(form) >= max(map(len, forms)) + 4
        return is_word or is_sentence or is_plate_header(text) or header_key(text) in own_names

    titles = int(options.header is True or table.has_header)
    while options.header is not False and titles < len(sample) // 2 and is_title(sample[titles][1]):
        titles += 1
    first_row = sample[titles - 1][0] + 1 if titles else sample[0][0]
    return Layout(first_row, plate_column=column, titles=titles)


def _wide_layout(table: Table, options: ReadOptions, sample: Sequence[Row]) -> Layout:
    index = 0 if table.has_header else _header_row(sample, options)
    number, header = sample[index]
    if options.header is False:
        letters = {column: column_letters(column) for column in _filled(header)}
        return Layout(number, site_columns=letters, titles=index)

    body = [row for row in sample[index + 1 :] if row[1] != header]
    columns = {
        c: site_text(header[c])
        for c in _filled(header)
        if not _is_margin(header[c], _values(body, c))
    }
    if not columns:
        raise ValueError(f"{table.name} has no column of plates; name one with --plate-column")
    if options.layout is None:
        _refuse_if_long(table, columns, body)
        if options.header is None and not table.has_header and _looks_like_plates(columns, body):
            raise ValueError(
                f"the first row of {table.name}, {listed(header, 4)}, could be site names or "
                "plates. Say which with --header or --no-header"
            )
    if repeated := [name for name, n in Counter(map(site_key, columns.values())).items() if n > 1]:
        raise ValueError(f"{table.name} has more than one column headed {listed(repeated)}")
    if 0 not in _filled(header) and _is_serial(_values(body, 0)):
        header = ["row numbers", *header[1:]]
    return Layout(number + 1, header, site_columns=columns, titles=index)


def _header_row(sample: Sequence[Row], options: ReadOptions) -> int:
    """The first of the widest rows, unless the one above or below is plainly the header."""
    rows = [_filled(cells) for _, cells in sample[:_TITLE_ROWS]]
    widest = max(rows, key=len)
    index = rows.index(widest)
    if index and rows[index - 1] == widest[1:] and _is_serial(_values(sample[index:], 0)):
        return index - 1  # row numbers need no heading

    # A title such as "Date:,3 June" can be as wide as the header, which is then a row of words.
    forms = {_form(cell).upper() for _, cells in sample[len(sample) // 2 + 1 :] for cell in cells}

    def is_word(cell: str) -> bool:
        form = _form(cell)
        return "Aaa" in form and form.upper() not in forms and not options.is_placeholder(cell)

    for later in range(index + 1, min(index + _WIDE_TITLES, len(sample) // 2) + 1):
        cells = sample[later][1]
        if rows[later : later + 1] == [widest] and all(is_word(cells[c]) for c in widest):
            index = later if cells != sample[index][1] else index
        elif any(_form(cell).upper() in forms for cell in cells if cell.strip()):
            break
    return index


def _is_serial(values: Sequence[str]) -> bool:
    """Whether these are row numbers."""
    numbers = list(map(site_text, values))
    return any(numbers == [str(start + i) for i in range(len(values))] for start in (0, 1))


def _is_margin(header: str, values: Sequence[str]) -> bool:
    if is_margin_header(header):
        return _is_serial(values) or len(header_key(header)) > 3  # N or ID could name a site
    return bool(values) and all(map(_CLOCK_OR_DATE.fullmatch, values))


def _refuse_if_long(table: Table, columns: dict[int, str], body: Sequence[Row]) -> None:
    values = {column: _values(body, column) for column in columns}
    all_are_places = all(map(role_of, columns.values()))
    for column, name in columns.items():
        own = set(values[column])
        others = {value for other in columns if other != column for value in values[other]}
        is_few = len(own) <= min(len(others) * 0.7, len(values[column]) / 2)
        if own and not own & others and (is_few or (role_of(name) and not all_are_places)):
            raise ValueError(
                f"{table.name} could have one column for each site, or be a long table in which "
                f"{name!r} names the sites; its columns are {listed(list(columns.values()))}. For "
                "the first use --layout wide; for the second --site-column and --plate-column "
                "(with --no-header, columns are A, B, ...)"
            )


def _looks_like_plates(columns: dict[int, str], body: Sequence[Row]) -> bool:
    forms = {_form(value) for column in columns for value in _values(body, column)}
    names = list(columns.values())
    stem = names[0].rstrip("0123456789")
    is_numbered = set(names) == {f"{stem}{number}" for number in range(1, len(names) + 1)}
    return not is_numbered and all(_form(name) in forms for name in names)
