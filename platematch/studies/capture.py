"""Simulated surveys that suffer every loss at once, analysed with their traffic counts."""

from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from statistics import fmean, median

import numpy as np

from platematch.api.estimate import analyse
from platematch.core.estimate import Estimate
from platematch.simulation import Fleet, draw_survey
from platematch.simulation.cordon import TOWN, draw_traffic, flat_plates
from platematch.simulation.misreading import misread
from platematch.studies.experiments import CLASSES, EXPERIMENTS
from platematch.studies.journeys import WINDOW, journeys_of
from platematch.studies.known import share
from platematch.studies.markdown import page, table

CAPTURE, UNREAD, MISREAD, FIRST_SEED = (0.75, 0.95), 0.03, 0.03, 5000

Scored = dict[str, list[tuple[Estimate, int]]]  # each kind of figure, beside its truth


def _as_recorded(plates: Sequence[str], random: np.random.Generator) -> list[str]:
    read = misread(plates, MISREAD, random)
    return [
        "NO READ" if draw < UNREAD else p
        for p, draw in zip(read, random.random(len(read)), strict=True)
    ]


def six_sites(stated: float | None, seed: int) -> Scored:
    """The paper's last experiment."""
    random, design = np.random.default_rng(seed), EXPERIMENTS[-1].design
    survey = draw_survey(design, Fleet(CLASSES), random)
    caught = random.binomial(survey.counts, random.uniform(*CAPTURE, len(design.sizes)))
    sites = [_as_recorded(survey.plates.repeat(counts).tolist(), random) for counts in caught.T]
    result = analyse(sites, classes=CLASSES, counts=design.sizes, misread_rate=stated)
    assert result.expanded
    return {"six sites": [(result.expanded, design.truth)]}


def cordon(stated: float | None, seed: int) -> Scored:
    """The town's cordon, in which each pass is read once or not at all."""
    random, route = np.random.default_rng(seed), ("North", "Market", "South")
    traffic = draw_traffic(replace(TOWN, repeated_reads=0), flat_plates(CLASSES), random)
    counts, truth = Counter(traffic.sites), traffic.journeys(WINDOW)
    rates = {site: random.uniform(*CAPTURE) for site in sorted(counts)}
    rows = replace(traffic, plates=_as_recorded(traffic.plates, random)).rows()
    caught = [row for row in rows if random.random() < rates[row[0]]]
    result = journeys_of(
        caught, within=f"{WINDOW}s", route=route, counts=counts, misread_rate=stated
    )
    through = result.routes[0].expanded
    assert through
    return {
        "cordon, total": [(result.total, sum(len(t) for (a, b), t in truth.items() if a != b))],
        "cordon, each movement": [
            (each.expanded, len(times))
            for each in result.movements
            if each.expanded and (times := truth.get((each.origin, each.destination)))
        ],
        "cordon, a route": [(through, TOWN.routes[route][0])],
    }


def _rows(survey: Callable[..., Scored], stated: float | None, runs: int) -> list[list[str]]:
    with ProcessPoolExecutor() as pool:
        found = list(pool.map(partial(survey, stated), range(FIRST_SEED, FIRST_SEED + runs)))
    figures = {name: [pair for each in found for pair in each[name]] for name in found[0]}
    return [
        [
            name,
            "measured" if stated is None else "stated",
            f"{fmean(e.value for e, _ in pairs) / fmean(truth for _, truth in pairs) - 1:+z.1%}",
            share(e.low <= truth <= e.high for e, truth in pairs),
            f"{median((e.high - e.low) / truth for e, truth in pairs):.2f}",
        ]
        for name, pairs in figures.items()
    ]


def capture_page(runs: int) -> str:
    """Bias and coverage, with the misreads measured and with them stated."""
    rows = [
        row
        for each in (cordon, six_sites)
        for rate in (None, MISREAD)
        for row in _rows(each, rate, runs)
    ]
    return page(
        "python scripts/reproduce.py --capture",
        "# Every loss at once",
        f"Each row is {runs} simulated surveys on four digits, analysed with exact traffic counts. "
        f"Each site records {CAPTURE[0]:.0%} to {CAPTURE[1]:.0%} of its traffic; {UNREAD:.0%} of "
        f"those plates are unread, and {MISREAD:.0%} misread. The cordon is that of the "
        "[journey study](journeys.md), and the six sites are the paper's last experiment. The "
        "figures are those of `expanded`.",
        table(["figure", "misreads", "bias", "covered", "median width / truth"], rows),
    )
