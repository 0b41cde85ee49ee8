"""The Hasse diagram of M_n as SVG. The paper's Figure 1 is n = 4."""

from statistics import fmean

from codegen.partitions import Partition, below, label, match_types
from codegen.rendering import render

HASSE_LIMIT = 6  # M_7 has 350 types in one row
ROW_HEIGHT = 120
MARGIN = 56


def hasse_svg(sites: int) -> str:
    """Draw M_n with A_n at the bottom, and an arrow down to each type one merge away."""
    if not 1 <= sites <= HASSE_LIMIT:
        raise ValueError(f"the Hasse diagram is drawn for 1 to {HASSE_LIMIT} sites, not {sites}")
    types = match_types(sites)
    covers = {m: [lower for lower in below(m) if len(lower) == len(m) - 1] for m in types}
    rows = [[match for match in types if len(match) == blocks] for blocks in range(1, sites + 1)]
    box = 9 * (2 * sites - 1) + 16
    width = max(max(map(len, rows)) * (box + 24), 360)

    place: dict[Partition, tuple[int, int]] = {}
    for level, row in enumerate(rows):
        # Standing each type above the mean of its targets keeps crossings few.
        row.sort(key=lambda match: fmean([place[lower][0] for lower in covers[match]] or [0]))
        for index, match in enumerate(row):
            x = width * (2 * index + 1) // (2 * len(row))
            place[match] = x, MARGIN + (sites - 1 - level) * ROW_HEIGHT
    return render(
        "hasse.svg.j2",
        sites=sites,
        width=width,
        height=2 * MARGIN + (sites - 1) * ROW_HEIGHT,
        box=box,
        nodes=[(label(match), *place[match], len(match) == 1) for match in types],
        arrows=[(*place[match], *place[lower]) for match in types for lower in covers[match]],
    )
