"""The terminal summary of journeys."""

from collections.abc import Sequence

from platematch.movements.record import JourneyRecord, Movement
from platematch.output.journeys import wording
from platematch.output.journeys.matrices import Matrices, Matrix, filled
from platematch.output.nonnegative import shown_at
from platematch.output.terminal import WIDTH, paragraph, table
from platematch.output.wording import interval, number, warning_codes, what_widens

# What a screen can show: columns and rows of a matrix, movements, and columns and rows of a split.
_MATRIX_SIDE, _MATRIX_ROWS = 8, 25
_LISTED, _SPLIT, _GROUPS = 20, 4, 100  # movements, columns and rows that a terminal can show
_NAME_ROOM = 10  # characters for a row's name, below which sites are numbered
_EVERYTHING = "--xlsx and --json give them all."


def summary(result: JourneyRecord) -> str:
    """The answer, the matrix and the busiest movements, and then what stands behind them."""
    tables = Matrices(result)
    main = tables.busiest[:_LISTED]
    lead = wording.headline(result, tables), wording.total(result), what_widens(result.width)
    blocks = [
        "\n".join(map(paragraph, filter(None, [*lead, warning_codes(result.warnings)]))),
        _bands(tables),
        _routes(result),
        _matrix(tables),
        _movements(result, main),
        _split("Departing", filled(tables.by_period), main[:_SPLIT]),
        _split("Class", tables.by_class, main[:_SPLIT]),
        _sites(result),
        "\n".join(map(paragraph, wording.notes(result))),
        "\n".join(paragraph(line, "- ") for line in result.reading),
    ]
    return "\n\n".join(filter(None, blocks))


def _bands(tables: Matrices) -> str:
    total = sum(each.value for each in tables.bands) or 1
    rows = [
        (wording.band_label(band), number(x.value, 0), interval(x, 0), f"{x.value / total:.0%}")
        for band, x in zip(tables.result.bands, tables.bands, strict=True)
    ]
    return table([("Time taken", "vehicles", "95% interval", "share"), *rows]) if rows else ""


def _routes(result: JourneyRecord) -> str:
    shown = [(route, shown_at(route.expanded or route.estimate)) for route in result.routes]
    rows = [
        (wording.route_label(r), f"{r.raw:,}", number(x.value, 0), interval(x, 0)) for r, x in shown
    ]
    return table([("Through", "raw", "vehicles", "95% interval"), *rows]) if rows else ""


def _matrix(tables: Matrices) -> str:
    result, vehicles = tables.result, tables.whole.vehicles
    if len(result.destinations) > _MATRIX_SIDE or len(result.origins) > _MATRIX_ROWS:
        return ""
    last = ["Total", wording.NOT_SEEN_AGAIN]
    headings, key = _headings(result.destinations, last)
    figures = [
        [*row, row.sum(), rest] for row, rest in zip(vehicles, tables.not_seen_again, strict=True)
    ]
    figures.append([sum(column) for column in zip(*figures, strict=True)])
    names = [*result.origins, "Total"]
    rows = [[name, *(number(n, 0) for n in row)] for name, row in zip(names, figures, strict=True)]
    return "\n".join(filter(None, [table([["From \\ to", *headings, *last], *rows]), key]))


def _headings(names: Sequence[str], beside: Sequence[str]) -> tuple[Sequence[str], str]:
    """The names themselves, or where those would not line up, numbers and a key to them."""
    is_plain = all(name.isascii() and name.isprintable() for name in names)
    if is_plain and sum(max(len(name), 5) + 2 for name in [*names, *beside]) <= WIDTH - _NAME_ROOM:
        return names, ""
    numbers = [f"({count})" for count in range(1, len(names) + 1)]
    return numbers, paragraph("; ".join(map("{} {}".format, numbers, names)))


def _movements(result: JourneyRecord, main: Sequence[Movement]) -> str:
    rows = [
        ["Busiest movements", "raw", "vehicles", "95% interval", "share", "15%", "median", "85%"]
    ]
    for each in main:
        counts = f"{each.raw:,}", number(each.value, 0), interval(each.estimate, 0)
        rows.append(
            [wording.label(each), *counts, wording.share(each), *wording.journey_times(each)]
        )
    unit = "Times are [hours:]minutes:seconds, with a dash for too few journeys to tell."
    more = f" There are {len(result.movements):,} movements; {_EVERYTHING}"
    return f"{table(rows)}\n{paragraph(unit + more * (len(main) == _LISTED))}" if main else ""


def _split(title: str, groups: Sequence[Matrix], main: Sequence[Movement]) -> str:
    if not groups or not main:
        return ""
    place = {(each.origin, each.destination): at for at, each in enumerate(groups[0].movements)}
    headings, key = _headings([wording.label(each) for each in main], ["All"])

    def cell(part: Movement) -> str:
        return number(part.value, 0) + (
            f" ({wording.clock(part.times.median)})" if part.times else ""
        )

    rows = [
        [
            g.name,
            number(g.vehicles.sum(), 0),
            *(cell(g.movements[place[m.origin, m.destination]]) for m in main),
        ]
        for g in groups[:_GROUPS]
    ]
    said = "Median journey times are in brackets." * any(
        cell.endswith(")") for row in rows for cell in row[2:]
    )
    more = f"These are the first {_GROUPS} of {len(groups):,}; {_EVERYTHING}" * (
        len(groups) > _GROUPS
    )
    return "\n".join(filter(None, [table([[title, "All", *headings], *rows]), key, said, more]))


def _sites(result: JourneyRecord) -> str:
    if len(result.sites) > _MATRIX_ROWS:
        sightings = sum(site.sightings for site in result.sites)
        first, last = result.span
        return paragraph(
            f"{sightings:,} sightings at {len(result.sites)} sites, from {first} to {last}."
        )
    spans = [(site.name, site.first or "-", site.last or "-") for site in result.sites]
    return f"{table(wording.site_table(result))}\n\n{table([('Site', 'first', 'last'), *spans])}"
