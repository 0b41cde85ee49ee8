"""Blocks of columns side by side, each under the name of its site."""

from collections.abc import Sequence

from platematch.reading.cells import Row, site_text
from platematch.reading.cells.headers import header_key, is_plate_header, plate_strength
from platematch.reading.layouts.contents import filled, time_kind, values_of
from platematch.reading.layouts.layout import TITLE_ROWS, Layout

_TITLE_REACH = 4  # rows above the header


def find_blocks(sample: Sequence[Row], plate_column: str | None) -> Layout | None:
    """A header that repeats one plate heading, with a row above it that names each block."""
    for index, (number, header) in enumerate(sample[:TITLE_ROWS]):
        plates = _plate_columns(header, plate_column) if index else []
        if len(plates) < 2:
            continue
        # Every block begins as many columns before its plates as the first one does.
        lead = min(plates[0] - filled(header)[0], plates[1] - plates[0] - 1)
        starts = [0, *(plate - lead for plate in plates[1:])]
        spans = list(map(range, starts, [*starts[1:], len(header)]))
        for _, titles in reversed(sample[max(index - _TITLE_REACH, 0) : index]):
            names = [_title(titles, span) for span in spans]
            if names[0] and len(set(filter(None, names))) > 1:
                break
        else:
            continue
        for block, name in enumerate(names):  # a site can run on into further blocks
            names[block] = name or names[block - 1]
        body = sample[index + 1 :]
        kinds = {
            c: time_kind(values_of(body, c), header[c] if "time" in header[c].lower() else None)
            for c in filled(header)
            if c not in plates
        }
        return Layout(
            number + 1,
            header,
            site_columns=dict(zip(plates, names, strict=True)),
            titles=index,
            time_columns=tuple(column for column, kind in kinds.items() if kind),
            has_clock=bool({"clock", "both"} & set(kinds.values())),
            blocks={
                plate: [column for column in span if column != plate]
                for plate, span in zip(plates, spans, strict=True)
            },
        )
    return None


def _plate_columns(header: Sequence[str], named: str | None) -> list[int]:
    def is_wanted(cell: str) -> bool:
        if named:
            return header_key(cell) == header_key(named)
        return is_plate_header(cell) or (plate_strength(cell) > 1 and header.count(cell) > 1)

    return [column for column in filled(header) if is_wanted(header[column])]


def _title(titles: Sequence[str], span: range) -> str:
    """The first thing over a block that is not a label, such as "Site:"."""
    texts = (site_text(titles[column]) for column in filled(titles) if column in span)
    return next((text for text in texts if not text.endswith(":")), "")
