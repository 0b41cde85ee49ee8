"""The terminal summary of journeys."""

from collections.abc import Sequence

from platematch.movements.result import Journeys, Movement
from platematch.output.journeys import wording
from platematch.output.terminal import WIDTH, paragraph, table
from platematch.output.wording import interval, number, read_rate, warning_codes, width

_MATRIX_SIDE, _MATRIX_ROWS = 8, 25
_LISTED, _SPLIT, _GROUPS = 20, 6, 100
_NAME_ROOM = 16
_EVERYTHING = "--xlsx and --json give them all."


def summary(result: Journeys) -> str:
    """The matrix, or with many sites the busiest movements, and then what stands behind them."""
    main = wording.main_movements(result, _LISTED)
    routes = [("Through", "raw", "vehicles", "95% interval")] + [
        (" > ".join(r.sites), f"{r.raw:,}", number(r.estimate.value, 0), interval(r.estimate, 0))
        for r in result.routes
    ]
    doubt = width(main[0].estimate) if main and any(main[0].estimate.doubt) else ""
    blocks = [
        _matrix(result),
        _movements(result, main) if main else paragraph(wording.headline(result)),
        paragraph(warning_codes(result.warnings)),
        table(routes) if result.routes else "",
        _split("Departing", result.by_period, main[:_SPLIT]),
        _split("Class", result.by_class, main[:_SPLIT]),
        _sites(result),
        "\n".join(map(paragraph, wording.notes(result))),
        paragraph(doubt and f"For {wording.label(main[0])}: {doubt}"),
        "\n".join(paragraph(line, "- ") for line in result.reading),
    ]
    return "\n\n".join(filter(None, blocks))


def _matrix(result: Journeys) -> str:
    origins, destinations = result.origins, result.destinations
    if len(destinations) > _MATRIX_SIDE or len(origins) > _MATRIX_ROWS:
        return ""
    grid = wording.matrix(result, origins, destinations)
    cells = [[number(each.value if each else 0, 0) for each in row] for row in grid]
    headings, key = _headings(destinations)
    rows = [["From \\ to", *headings], *([a, *row] for a, row in zip(origins, cells, strict=True))]
    title = paragraph(f"Vehicles next seen within {result.window}, corrected for false matches")
    return "\n".join(filter(None, [title, table(rows), key]))


def _headings(names: Sequence[str]) -> tuple[Sequence[str], str]:
    """The names themselves, or where those would not line up, numbers and a key to them."""
    is_plain = all(name.isascii() and name.isprintable() for name in names)
    if is_plain and sum(max(len(name), 6) + 2 for name in names) <= WIDTH - _NAME_ROOM:
        return names, ""
    numbers = [f"({count})" for count in range(1, len(names) + 1)]
    return numbers, paragraph("; ".join(map("{} {}".format, numbers, names)))


def _movements(result: Journeys, main: Sequence[Movement]) -> str:
    rows = [
        ("Busiest movements", "raw", "vehicles", "95% interval", "share", "15%", "median", "85%")
    ]
    for each in main:
        times = (each.times.p15, each.times.median, each.times.p85) if each.times else ()
        quick, median, slow = map(wording.clock, times) if times else ("-", "-", "-")
        counts = f"{each.raw:,}", number(each.value, 0), interval(each.estimate, 0)
        rows.append((wording.label(each), *counts, wording.share(each), quick, median, slow))
    unit = "Times are minutes:seconds, with a dash for too few journeys to tell."
    more = f" There are {len(result.movements):,} movements; {_EVERYTHING}"
    return f"{table(rows)}\n{paragraph(unit + more * (len(main) == _LISTED))}"


def _split(title: str, movements: Sequence[Movement], main: Sequence[Movement]) -> str:
    if not movements or not main:
        return ""
    value = {(each.group, each.origin, each.destination): each.value for each in movements}
    groups = list(dict.fromkeys(each.group or "" for each in movements))
    headings, key = _headings([wording.label(each) for each in main])
    rows = [[title, *headings]] + [
        [group, *(number(value[group, each.origin, each.destination], 0) for each in main)]
        for group in groups[:_GROUPS]
    ]
    more = f"These are the first {_GROUPS} of {len(groups):,}; {_EVERYTHING}"
    return "\n".join(filter(None, [table(rows), key, more * (len(groups) > _GROUPS)]))


def _sites(result: Journeys) -> str:
    if len(result.sites) > _MATRIX_ROWS:
        sightings = sum(site.sightings for site in result.sites)
        return f"{sightings:,} sightings were used, at {len(result.sites)} sites."
    rows = [("Site", "sightings", "repeated reads", "no time", "unread", "read rate")]
    for s in result.sites:
        counts = (
            number(count, 0) for count in (s.sightings, s.repeated_reads, s.untimed, s.unread)
        )
        rows.append((s.name, *counts, read_rate(s.read_rate)))  # type: ignore[arg-type]
    return table(rows)
