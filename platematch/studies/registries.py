"""Surveys from an outside generator of plates like real registers'."""

import runpy
from pathlib import Path

from platematch.studies import known
from platematch.studies.markdown import page, table

SEEDS = range(200, 210)


def registries_page(generator: Path) -> str:
    """docs/registries.md. The file defines `cases(seed)`, which yields kind, sites and truth."""
    cases = [case for seed in SEEDS for case in runpy.run_path(str(generator))["cases"](seed)]
    tables = []
    for rate, header, row in (
        (0.0, known.AS_READ, known.as_read_row),
        (known.ADDED_MISREADS, known.WITH_MISREADS, known.with_misreads_row),
    ):
        scores = known.score_by_kind(cases, rate)
        scores["all"] = [each for kind in scores.values() for each in kind]
        tables.append(table(header, (row(*each) for each in scores.items())))
    return page(
        "python scripts/reproduce.py --registries FILE",
        "# A test on simulated registers",
        "`registries.py` is a generator written apart from platematch. Its simulated plates come "
        "from finite registers, with home areas, favoured digits, fleets in runs and repeat "
        "visits. Surveys have 2 to 6 sites of 500 to 4000, and keep the last three to five "
        f"characters. Each is analysed with no plate model. Seeds {SEEDS[0]} to {SEEDS[-1]} "
        "played no part in choosing any constant. Coverage is of the surveys answered.",
        tables[0],
        f"## With {known.ADDED_MISREADS:.0%} misread",
        "The errors are of the [real kinds](misreads.md#real-errors). Where they are not evident, "
        "the recommended figure ignores them.",
        tables[1],
    )
