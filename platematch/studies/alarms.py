"""How often the warnings that rest on times fire on sound surveys, and on faulty ones."""

import re
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from platematch.core.periods import HOUR
from platematch.simulation.cordon import TOWN, Cordon, Traffic, draw_traffic, flat_plates
from platematch.studies.journeys import journeys_of
from platematch.studies.known import share
from platematch.studies.markdown import page, table

FIRST_SEED, CLOCK_ERROR = 7000, 240
CODES = ("clock", "shared_plates", "displaced_site", "far_times")

Drawn = tuple[Traffic, dict[str, Any]]  # a survey, and the keywords to count it with


def _spread_out(
    routes: Iterable[tuple[str, ...]], median: float, spread: float, random: np.random.Generator
) -> Drawn:
    """Broad, lopsided times, with sizes and plates that differ by survey. It ends after a day."""
    sizes = {route: (int(random.integers(150, 1500)), median) for route in routes}
    plates = flat_plates(int(random.choice([1000, 10_000, 10**7])))
    traffic = draw_traffic(Cordon(sizes, hours=10, spread=spread), plates, random)
    end = int(np.searchsorted(traffic.times, 24 * HOUR))
    day = Traffic(
        traffic.times[:end], traffic.sites[:end], traffic.plates[:end], traffic.vehicles[:end]
    )
    return day, {"within": str(random.choice(["1h", "4h", "12h"]))}


def _cordon(random: np.random.Generator) -> Drawn:
    return draw_traffic(TOWN, flat_plates(10_000), random), {"within": "15min"}


SOUND: dict[str, Callable[[np.random.Generator], Drawn]] = {
    "car park": partial(_spread_out, [("Entry", "Exit")], 1.3 * HOUR, 0.9),
    "drop-off and long stay": partial(_spread_out, [("Entry", "Exit")], 0.3 * HOUR, 1.6),
    "car park with two gates": partial(
        _spread_out, [("A", "A"), ("A", "B"), ("B", "A"), ("B", "B")], HOUR, 1.0
    ),
    "return visits": partial(_spread_out, [("A", "B", "A", "B"), ("B", "A"), ("A",)], HOUR, 1.2),
    "congested road": partial(_spread_out, [("A", "B"), ("B", "A"), ("A",), ("B",)], 400.0, 0.8),
    "cordon": _cordon,
}


def _codes(traffic: Traffic, tick: int = 1, **options: Any) -> dict[str, str]:
    result = journeys_of(traffic.rows(tick), **options)
    return {warning.code: warning.message for warning in result.warnings}


def false_alarms(kind: str, seed: int) -> set[str]:
    """The warnings on a survey with right clocks and flat plates, timed to the second or minute."""
    traffic, options = SOUND[kind](np.random.default_rng(seed))
    return set(_codes(traffic, 60 if seed % 2 else 1, **options))


def wrong_clock(seed: int) -> tuple[bool, bool]:
    """Whether one site's clock error is found, and whether taking the advice ends the warning."""
    random = np.random.default_rng(seed)
    true, options = _cordon(random)
    site, sign = random.choice(sorted(set(true.sites))), random.choice([-1, 1])
    out = replace(true, times=true.times + sign * CLOCK_ERROR * (np.array(true.sites) == site))
    advice = re.search(
        r"--clock-offset '?(\w+)=([-+\w.]*\w)", _codes(out, **options).get("clock", "")
    )
    if not advice or advice[1] != site:
        return False, False
    return True, "clock" not in _codes(out, clock_offsets={advice[1]: advice[2]}, **options)


def local_prefixes(seed: int) -> tuple[bool, bool]:
    """On a cordon whose plates are mostly a town's own prefixes: warned, and total covered."""
    random = np.random.default_rng(seed)
    local, prefixes = random.uniform(0.4, 0.8), int(random.integers(3, 40))

    def issue(count: int, random: np.random.Generator) -> list[str]:
        ranges = np.where(random.random(count) < local, prefixes, 10_000)
        return [f"{number:04}" for number in random.integers(ranges)]

    traffic = draw_traffic(TOWN, issue, random)
    truth = sum(len(times) for (a, b), times in traffic.journeys(900).items() if a != b)
    result = journeys_of(traffic.rows(), within="15min")
    warned = any(warning.code == "shared_plates" for warning in result.warnings)
    return warned, bool(result.total and result.total.low <= truth <= result.total.high)


def alarms_page(runs: int) -> str:
    """docs/studies/alarms.md."""
    seeds = range(FIRST_SEED, FIRST_SEED + runs)
    with ProcessPoolExecutor() as pool:
        fired = {kind: list(pool.map(partial(false_alarms, kind), seeds)) for kind in SOUND}
        clocks, towns = (list(pool.map(each, seeds)) for each in (wrong_clock, local_prefixes))
    rows = [
        [kind, *(share(code in each for each in found) for code in CODES)]
        for kind, found in fired.items()
    ]
    return page(
        "python scripts/reproduce.py --alarms",
        "# False alarms in timed surveys",
        f"Each row is {runs} simulated surveys with right clocks and equally likely plates, so "
        "every warning in the table is false. Half are timed to the minute. Apart from the cordon, "
        "they have log-normal times, 150 to 1500 vehicles on each route, 1000 to ten million "
        "classes, and windows of 1 to 12 hours.",
        table(["survey", *CODES], rows),
        f"With one site of the cordon {CLOCK_ERROR // 60} minutes fast or slow, the warning named "
        f"that site in {share(found for found, _ in clocks)} of {runs} surveys. Taking its advice "
        f"once ended it in {share(ended for found, ended in clocks if found)} of those.",
        "With 40% to 80% of the cordon's vehicles showing one of 3 to 39 local prefixes, "
        f"`shared_plates` was given in {share(warned for warned, _ in towns)} of {runs} surveys, "
        f"and the total's interval covered the truth in {share(covers for _, covers in towns)}.",
    )
