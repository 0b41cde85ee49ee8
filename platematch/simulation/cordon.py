"""Simulated cordon surveys, with times and known journeys."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from platematch.core.arrays import Floats

Issue = Callable[[int, np.random.Generator], Sequence[str]]  # plates for so many vehicles


@dataclass(frozen=True)
class Cordon:
    """The vehicles on each route, and the median seconds of each of its legs."""

    routes: Mapping[tuple[str, ...], tuple[int, float]]
    hours: float = 3.0
    shuttles: int = 0  # vehicles that run to and fro on the first route all the time
    repeated_reads: float = 0.0  # the share of passes that are read twice
    spread: float = 0.2  # of the log of a leg's time
    start: float = 7 * 3600.0


@dataclass(frozen=True, eq=False)
class Traffic:
    """Sightings in order of time, with the vehicles behind them."""

    times: Floats
    sites: list[str]
    plates: list[str]
    vehicles: list[int]

    def journeys(self, longest: float, same_pass: float = 30) -> dict[tuple[str, str], list[float]]:
        """The true time of every movement, found vehicle by vehicle."""
        last: dict[int, tuple[float, str]] = {}
        found: dict[tuple[str, str], list[float]] = {}
        for time, site, vehicle in zip(self.times.tolist(), self.sites, self.vehicles, strict=True):
            before, origin = last.get(vehicle, (-np.inf, ""))
            if time - before <= longest and (origin != site or time - before > same_pass):
                found.setdefault((origin, site), []).append(time - before)
            last[vehicle] = time, site
        return found

    def rows(self, tick: int = 1) -> list[tuple[str, str, str]]:
        """Site, time and plate, with each time rounded down to the tick."""
        seconds = (self.times // tick * tick).astype("timedelta64[s]") + np.datetime64("2026-03-03")
        texts = np.char.replace(seconds.astype(str), "T", " ").tolist()
        return list(zip(self.sites, texts, self.plates, strict=True))


def draw_traffic(cordon: Cordon, issue: Issue, random: np.random.Generator) -> Traffic:
    """One survey. Traffic peaks in the middle of it."""
    duration, seen, vehicle = cordon.hours * 3600, [], 0
    (first, (_, leg)), *_ = cordon.routes.items()
    laps = (first[:2] * int(duration / leg / 2 / 2 + 1), (cordon.shuttles, 2 * leg))
    for route, (count, median) in [*cordon.routes.items(), laps]:
        legs = median * np.exp(cordon.spread * random.standard_normal((count, len(route))))
        legs[:, 0] = (
            random.beta(1.5, 1.5, count) * duration
            if route is not laps[0]
            else legs[:, 0] * random.random(count)
        )
        for times in np.cumsum(legs, axis=1).round().tolist():
            seen += [(time, site, vehicle) for time, site in zip(times, route, strict=True)]
            vehicle += 1
    again = random.random(len(seen)) < cordon.repeated_reads
    delays = random.integers(1, 5, len(seen)).tolist()
    seen += [
        (t + d, s, v) for (t, s, v), d, twice in zip(seen, delays, again, strict=True) if twice
    ]
    times, sites, vehicles = zip(*sorted(seen), strict=True)
    plates = issue(vehicle, random)
    return Traffic(
        np.array(times) + cordon.start, list(sites), [plates[v] for v in vehicles], list(vehicles)
    )


def flat_plates(classes: int) -> Issue:
    """Equally likely numbers."""
    width = len(str(classes - 1))
    return lambda count, random: [f"{n:0{width}}" for n in random.integers(classes, size=count)]


TOWN = Cordon(
    {
        ("North", "Quay"): (540, 170.0),
        ("North", "South"): (820, 330.0),
        ("South", "North"): (610, 345.0),
        ("Quay", "North"): (260, 180.0),
        ("South", "Quay"): (150, 250.0),
        ("Quay", "South"): (90, 240.0),
        ("North", "Market", "South"): (230, 210.0),
        ("South", "Market", "North"): (120, 215.0),
        ("Quay", "Quay"): (70, 420.0),
        **{
            (site,): (count, 0.0)
            for site, count in {"North": 500, "South": 450, "Quay": 300, "Market": 350}.items()
        },
    },
    repeated_reads=0.03,
)
