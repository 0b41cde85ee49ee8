"""The result of a journey analysis. docs/journeys.md describes its JSON."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from platematch.core.estimate import Estimate
from platematch.core.periods import Period
from platematch.core.survey import Notice, SiteSummary
from platematch.losses.stage import Width
from platematch.misreads.rates import Misreads
from platematch.models.model import PlateModel
from platematch.movements.walking.durations import JourneyTimes
from platematch.movements.window import Window
from platematch.version import __version__


@dataclass(frozen=True)
class Site(SiteSummary):
    """`sightings` are those with a readable plate and a time."""

    untimed: int = 0
    repeated_reads: float = 0.0
    first: str | None = None  # the times of its sightings
    last: str | None = None
    passed: float = 0.0  # the vehicles that truly did, as far as the losses are known

    @property
    def traffic(self) -> float:
        """The passes that were read."""
        return self.sightings - self.repeated_reads


@dataclass(frozen=True)
class Movement:
    """The sightings at `origin` whose vehicles were next seen at `destination`."""

    origin: str
    destination: str
    raw: int
    estimate: Estimate
    share: float | None = None  # of the origin's traffic
    times: JourneyTimes | None = None
    scaled_for_unread: float | None = None
    group: str | None = None  # the period or class, in a split
    expanded: Estimate | None = None  # the vehicles that truly made it

    @property
    def sites(self) -> tuple[str, str]:
        """Its two ends."""
        return self.origin, self.destination

    @property
    def value(self) -> float:
        """The corrected count."""
        return self.estimate.value

    def to_dict(self, group: str | None = None) -> dict[str, Any]:
        """`group` is the key for the period or class, in a split."""
        record = {"from": self.origin, "to": self.destination, "raw": self.raw}
        record |= {**self.estimate.to_dict(), "share": self.share}
        times = self.times
        record |= {
            "expanded": self.expanded and self.expanded.to_ends(),
            "p15_seconds": times and times.p15,
            "median_seconds": times and times.median,
            "p85_seconds": times and times.p85,
        }
        if group:
            return {group: self.group, **record}
        return record | {
            "scaled_for_unread": self.scaled_for_unread,
            "histogram": times and [vars(bar).copy() for bar in times.histogram],
        }


@dataclass(frozen=True)
class Chained:
    """The journeys through some sites in order."""

    sites: Sequence[str]
    raw: int
    estimate: Estimate
    expanded: Estimate | None = None
    legs: Sequence[Window] = ()  # if they have windows of their own

    def to_dict(self) -> dict[str, Any]:
        """As it appears in JSON."""
        return {
            "sites": list(self.sites),
            "raw": self.raw,
            **self.estimate.to_dict(),
            "expanded": self.expanded and self.expanded.to_ends(),
            "legs": [[leg.shortest, leg.longest] for leg in self.legs] or None,
        }


@dataclass(frozen=True)
class Band:
    """The part of the total that took from `start` seconds up to `end`."""

    start: float
    end: float
    expanded: Estimate


@dataclass(frozen=True, eq=False, repr=False)
class JourneyRecord:
    """Who went where, and how long they took."""

    sites: Sequence[Site]
    origins: Sequence[str]
    destinations: Sequence[str]
    window: Window
    movements: Sequence[Movement]  # by origin and then destination
    by_period: Sequence[Movement]
    by_class: Sequence[Movement]
    routes: Sequence[Chained]
    model: PlateModel
    misreads: Misreads | None
    suggested_window: float | None  # seconds
    notes: Sequence[str]
    warnings: Sequence[Notice]
    reading: Sequence[str]
    _over_time: Callable[[Sequence[Movement]], Sequence[Movement]]
    # The expanded sum of the movements asked for between different sites, listed or not.
    total: Estimate = field(default_factory=lambda: Estimate(0.0, 0.0, 0.0, 0.0))
    width: Width | None = None  # what makes that of the total
    bands: Sequence[Band] = ()
    # The total's part in movements that are not listed, which is negative, by site.
    unlisted_from: Mapping[str, float] = field(default_factory=dict)
    unlisted_to: Mapping[str, float] = field(default_factory=dict)
    period: Period | None = None  # of `over_time`
    span: tuple[str, str] = ("", "")  # the first and last times
    look_hashed: bool = False  # of the plates
    _crossed: Callable[[], Sequence[Movement]] = tuple

    def by_period_and_class(self) -> Sequence[Movement]:
        """For each period, each class. There are none unless both were asked for, and are few."""
        return self._crossed()

    @property
    def has_entries_and_exits(self) -> bool:
        """Whether no site is both an origin and a destination."""
        return not set(self.origins) & set(self.destinations)

    @property
    def entering(self) -> float:
        """The vehicles that passed the origins."""
        origins = set(self.origins)
        return sum(site.passed for site in self.sites if site.name in origins)

    @property
    def share(self) -> float | None:
        """The total, as a share of the entering traffic."""
        return self.total.value / self.entering if self.entering > 0 else None

    def movement(self, origin: str, destination: str) -> Movement:
        """One movement, by the names of its sites."""
        for each in self.movements:
            if (each.origin, each.destination) == (origin, destination):
                return each
        raise ValueError(f"no movement from {origin!r} to {destination!r} is listed")

    @property
    def busiest(self) -> list[Movement]:
        """The movements, largest first."""
        return sorted(self.movements, key=lambda each: -round(each.value, 6))

    def over_time(self, movements: Sequence[Movement]) -> Sequence[Movement]:
        """At least these movements by period: those of `per`, or else ones that suit the survey."""
        return self.by_period or self._over_time(movements)

    def to_dict(self) -> dict[str, Any]:
        """Everything, as JSON types."""
        window = self.window
        return {
            "version": __version__,
            "sites": [
                {**asdict(s), "read_rate": s.read_rate, "traffic": s.traffic} for s in self.sites
            ],
            "window": {
                "shortest_seconds": window.shortest,
                "longest_seconds": window.longest,
                "same_pass_seconds": window.same_pass,
                "suggested_seconds": self.suggested_window,
            },
            "total": {**self.total.to_ends(), "share": self.share, "entering": self.entering},
            "bands": [{"start": b.start, "end": b.end, **b.expanded.to_ends()} for b in self.bands],
            "unlisted": {"from": dict(self.unlisted_from), "to": dict(self.unlisted_to)},
            "movements": [each.to_dict() for each in self.movements],
            "periods": [each.to_dict("period") for each in self.by_period],
            "classes": [each.to_dict("class") for each in self.by_class],
            "routes": [each.to_dict() for each in self.routes],
            "repeated_reads": sum(site.repeated_reads for site in self.sites),
            "misreads": self.misreads and self.misreads.to_dict(),
            "model": self.model.to_dict(),
            "warnings": [warning.to_dict() for warning in self.warnings],
            "notes": list(self.notes),
            "reading": list(self.reading),
        }
