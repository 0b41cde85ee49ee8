"""Simulated surveys with known answers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Any

import numpy as np

from platematch.core.arrays import Floats, Ints, Texts
from platematch.core.survey import Survey, check_site_count
from platematch.misreads.rates import stated_rates
from platematch.reading.share_lists import ShareList, read_shares
from platematch.simulation.misreading import REAL_MIX, misread
from platematch.simulation.registers import REPEAT_RATE, Register

YEAR_LETTERS = "YXWVTSRPNMLKJHGFEDCBA"  # of British prefix plates, newest first
_NUMBERS = 999
_SIGHTING_LIMIT = 10**8  # about a gigabyte of CSV
_IN_MEMORY_LIMIT = 5 * 10**6  # sightings; each plate is a Python string
_BATCH = 1 << 19  # plates that are drawn at once, which bounds the memory

Batches = Iterator[tuple[str, Sequence[str]]]  # a site's name, and some of its plates


@dataclass(frozen=True)
class Design:
    """Site sizes, and the vehicles on each route. The rest of a site's vehicles pass it alone."""

    sizes: Sequence[int]
    routes: Mapping[tuple[int, ...], int]  # sites count from 1

    def __post_init__(self) -> None:
        check_site_count(self.sites)
        if not all(
            isinstance(n, int | np.integer) and n >= 0 for n in (*self.sizes, *self.routes.values())
        ):
            raise ValueError(
                "site sizes and vehicles on routes must be whole numbers, not negative"
            )
        if not 0 < sum(self.sizes) <= _SIGHTING_LIMIT:
            raise ValueError(
                f"a simulated survey must hold from 1 to {_SIGHTING_LIMIT:,} sightings"
            )
        for route in self.routes:
            if (
                not route
                or len(set(route)) < len(route)
                or not set(route) <= set(range(1, len(self.sizes) + 1))
            ):
                raise ValueError(
                    f"the route {route} must list different sites from 1 to {len(self.sizes)}"
                )
        for site, size in enumerate(self.sizes, start=1):
            if (through := self.in_common([site])) > size:
                raise ValueError(
                    f"routes take {through} vehicles through site {site}, whose size is {size}"
                )

    @property
    def sites(self) -> tuple[str, ...]:
        """The sites' names."""
        return tuple(str(site) for site in range(1, len(self.sizes) + 1))

    def in_common(self, sites: Iterable[int]) -> int:
        """Vehicles on the stated routes that pass all these sites."""
        wanted = set(sites)
        return sum(vehicles for route, vehicles in self.routes.items() if wanted <= set(route))

    def every_route(self) -> list[tuple[tuple[int, ...], int]]:
        """The stated routes, and then the vehicles that pass one site only."""
        alone = [
            ((site,), size - self.in_common([site])) for site, size in enumerate(self.sizes, 1)
        ]
        return [*self.routes.items(), *alone]

    @property
    def truth(self) -> int:
        """Vehicles that pass every site."""
        return int(sum(n for route, n in self.every_route() if len(route) == len(self.sizes)))


@dataclass(frozen=True, eq=False)
class Fleet:
    """The distribution from which vehicles draw their partial plates."""

    classes: int
    shares: Floats | None = None  # None if flat
    plates: Texts | None = None  # sorted; None for zero-padded numbers

    @staticmethod
    def of(
        classes: int | None = None, year_letters: float | None = None, shares: Any = None
    ) -> "Fleet":
        """Flat; or three digits after a year letter whose share falls each year; or listed."""
        if [classes is None, year_letters is None, shares is None].count(False) != 1:
            raise ValueError("give exactly one of classes, year_letters and shares")
        if classes is not None:
            if not isinstance(classes, int | np.integer) or not 2 <= classes <= 10**18:
                raise ValueError(f"classes must be a whole number from 2 to 10^18, not {classes!r}")
            return Fleet(int(classes))
        if year_letters is not None:
            if not 0 < year_letters <= 1:
                raise ValueError(
                    f"the yearly fall in share must be above 0 and at most 1, not {year_letters}"
                )
            plates = [f"{letter}{n:03}" for letter in YEAR_LETTERS for n in range(1, _NUMBERS + 1)]
            return Fleet._listed(
                plates, np.repeat(year_letters ** np.arange(len(YEAR_LETTERS)), _NUMBERS)
            )
        listing = read_shares(shares)
        return Fleet._listed(listing.plates, np.array(listing.weights, dtype=np.float64))

    @staticmethod
    def _listed(plates: Sequence[str] | None, weights: Floats) -> "Fleet":
        if np.count_nonzero(weights) < 2:
            raise ValueError("the shares must give a share to at least two plates")
        if plates is None:
            return Fleet(len(weights), weights / weights.sum())
        order = np.argsort(plates)
        return Fleet(
            len(weights), weights[order] / weights.sum(), np.array(plates, dtype=object)[order]
        )

    def true_model(self) -> dict[str, Any]:
        """The keyword that gives `analyse` this very distribution."""
        if self.shares is None:
            return {"classes": self.classes}
        plates = self.text(np.arange(self.classes)).tolist()
        return {"shares": ShareList("the simulated fleet", plates, self.shares.tolist())}

    def draw(self, vehicles: int, random: np.random.Generator) -> Ints:
        """The class of each vehicle's plate."""
        if self.shares is None:
            return random.integers(self.classes, size=vehicles)
        return random.choice(self.classes, size=vehicles, p=self.shares)

    def text(self, classes: Ints) -> Texts:
        """The plates of these classes."""
        if self.plates is not None:
            return self.plates[classes]
        width = len(str(self.classes - 1))
        return np.array([f"{number:0{width}}" for number in classes.tolist()], dtype=object)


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


def plate_source(
    classes: int | None = None,
    year_letters: float | None = None,
    shares: Any = None,
    register: str | None = None,
    keep: str | None = None,
) -> Fleet | Register:
    """Where vehicles get their plates: independent draws from a fleet, or a register."""
    if register is None and keep is not None:
        raise ValueError("--keep goes with --register; other simulated plates are partial already")
    if register is None:
        return Fleet.of(classes, year_letters, shares)
    if any(other is not None for other in (classes, year_letters, shares)):
        raise ValueError("give a register or one of classes, year_letters and shares, not both")
    return Register(register, keep)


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
