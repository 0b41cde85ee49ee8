"""Draw a survey of a design, whole or in batches, and misread it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Any

import numpy as np

from platematch.core.arrays import Ints, Texts
from platematch.core.survey import Survey
from platematch.misreads.rates import stated_rates
from platematch.simulation.design import Design
from platematch.simulation.fleets import Fleet, plate_source
from platematch.simulation.misreading import REAL_MIX, misread
from platematch.simulation.registers import REPEAT_RATE, Register

_IN_MEMORY_LIMIT = 5 * 10**6  # sightings; each plate is a Python string
_BATCH = 1 << 19  # plates that are drawn at once, which bounds the memory
Batches = Iterator[tuple[str, Sequence[str]]]  # a site's name, and some of its plates


@dataclass(frozen=True)
class Misreading:
    """How often each site misreads a plate, and in what ways."""

    rates: Sequence[float]
    mix: Mapping[str, int] = field(default_factory=REAL_MIX.copy)

    @staticmethod
    def of(rate: Any, design: Design) -> "Misreading | None":
        """From one rate, or one for each site."""
        rates = [0.0] if rate is None else stated_rates(rate, design.sites)
        return Misreading(rates) if any(rates) else None

    def applied(self, survey: Survey, random: np.random.Generator) -> Survey:
        """The survey as it was read. The draws leave those of `random` itself as they would be."""
        readers = zip(survey.counts.T, self.rates, random.spawn(len(self.rates)), strict=True)
        seen = [
            misread(survey.plates.repeat(counts).tolist(), rate, reader, self.mix)
            for counts, rate, reader in readers
        ]
        return _tallied(survey.sites, seen)

    def streamed(self, batches: Batches, seed: int) -> Batches:
        """The same, for the batches of `stream_sightings`."""
        readers = np.random.default_rng(seed).spawn(len(self.rates))
        for name, plates in batches:
            site = int(name) - 1
            yield name, misread(plates, self.rates[site], readers[site], self.mix)


@dataclass(frozen=True)
class Simulated:
    """A simulated survey, and the true number of vehicles seen at every site."""

    survey: Survey
    truth: int


def register_sightings(
    design: Design, register: Register, random: np.random.Generator
) -> list[list[str]]:
    """The plates that pass each site, a few of them twice."""
    routes, seen = design.every_route(), [list[str]() for _ in design.sizes]
    for (route, _), plates in zip(routes, register.issue(routes, random), strict=True):
        for site in route:
            twice = random.random(len(plates)) < REPEAT_RATE
            seen[site - 1] += [*plates, *compress(plates, twice)]
    return seen


def draw_survey(design: Design, fleet: Fleet | Register, random: np.random.Generator) -> Survey:
    """One survey of this design."""
    if sum(design.sizes) > _IN_MEMORY_LIMIT:
        raise ValueError(
            f"a survey held in memory is limited to {_IN_MEMORY_LIMIT:,} sightings; write a larger "
            "one with `platematch simulate --out`, and analyse the file"
        )
    if isinstance(fleet, Register):
        return _tallied(design.sites, register_sightings(design, fleet, random))
    routes = design.every_route()
    sizes = [vehicles for _, vehicles in routes]
    classes, rows = np.unique(fleet.draw(sum(sizes), random), return_inverse=True)
    counts = np.zeros((len(classes), len(design.sizes)), dtype=np.int64)
    for (route, _), drawn in zip(routes, np.split(rows, np.cumsum(sizes)[:-1]), strict=True):
        counts[:, np.array(route) - 1] += np.bincount(drawn, minlength=len(classes))[:, None]
    return _survey(design.sites, fleet.text(classes), counts)


def stream_sightings(design: Design, fleet: Fleet | Register, seed: int) -> Batches:
    """The survey that `draw_survey` gives for this seed, as batches of each site's plates."""
    if isinstance(fleet, Register):
        seen = register_sightings(design, fleet, np.random.default_rng(seed))
        yield from zip(design.sites, map(sorted, seen), strict=True)
        return
    for site, name in enumerate(design.sites, start=1):
        # Drawing again from the seed for each site is quick, and nothing need be held.
        random, batch = np.random.default_rng(seed), np.zeros(0, dtype=np.int64)
        for route, vehicles in design.every_route():
            for start in range(0, vehicles, _BATCH):
                drawn = fleet.draw(min(_BATCH, vehicles - start), random)
                batch = np.append(batch, drawn) if site in route else batch
                if len(batch) >= _BATCH:
                    yield name, fleet.text(np.sort(batch)).tolist()
                    batch = batch[:0]
        yield name, fleet.text(np.sort(batch)).tolist()


def _tallied(sites: tuple[str, ...], seen: Sequence[Sequence[str]]) -> Survey:
    plates, rows = np.unique([plate for site in seen for plate in site], return_inverse=True)
    by_site = np.split(rows, np.cumsum(list(map(len, seen)))[:-1])
    counts = np.array([np.bincount(each, minlength=len(plates)) for each in by_site]).T
    return _survey(sites, plates.astype(object), counts)


def _survey(sites: tuple[str, ...], plates: Texts, counts: Ints) -> Survey:
    return Survey(sites, plates, counts, (0,) * len(sites), ("A simulated survey.",))


def simulate(
    sizes: Sequence[int],
    routes: Mapping[tuple[int, ...], int],
    *,
    classes: int | None = None,
    year_letters: float | None = None,
    shares: Any = None,
    register: str | None = None,
    keep: str | None = None,
    misread_rate: Any = None,
    seed: int = 0,
) -> Simulated:
    """A seeded survey: `simulate([1000] * 3, {(1, 2, 3): 100}, classes=10_000)`."""
    design, fleet = (
        Design(sizes, routes),
        plate_source(classes, year_letters, shares, register, keep),
    )
    random, misreading = np.random.default_rng(seed), Misreading.of(misread_rate, design)
    survey = draw_survey(design, fleet, random)
    return Simulated(misreading.applied(survey, random) if misreading else survey, design.truth)
