"""What the user asks of a log."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from platematch.core.arrays import Flags, Ints
from platematch.core.periods import duration_text, seconds_in
from platematch.core.survey import find_sites, site_key
from platematch.movements.walking.chains import MOST_SITES
from platematch.movements.window import Window
from platematch.reading.options import ReadOptions


@dataclass(frozen=True)
class Question:
    """The keywords of `journeys` that `analyse` does not have."""

    window: Window
    origins: Sequence[str] | None
    destinations: Sequence[str] | None
    routes: Sequence[Sequence[str]]
    by: str | None
    clock_offsets: Mapping[str, object]
    bands: Sequence[float] = ()  # the journey times at which one band gives way to the next
    legs: Sequence[Sequence[Window]] = ()  # for each route, if its legs have their own windows

    def __post_init__(self) -> None:
        for names in (self.origins, self.destinations, *self.routes):
            if isinstance(names, str):
                raise TypeError(f"give sites as a list of names, not the string {names!r}")
        if not isinstance(self.clock_offsets, Mapping):
            raise TypeError("clock_offsets must map sites to lengths of time, such as '4min'")
        if any(not 2 <= len(route) <= MOST_SITES for route in self.routes):
            raise ValueError(f"a route must have from 2 to {MOST_SITES} sites")
        if any(a >= b for a, b in pairwise([self.window.shortest, *self.bands])):
            raise ValueError("--bands must rise from above the shortest journey, as in 1h,2h,4h")
        if self.bands and self.bands[-1] >= self.window.longest:
            raise ValueError(
                f"--bands reaches {duration_text(self.bands[-1])}, but only journeys within "
                f"{self.window} are counted; make --within longer than the last band"
            )
        if self.legs and len(self.legs) != len(self.routes):
            raise ValueError("--legs goes with --route; give it once, or once for each route")
        for route, legs in zip(self.routes, self.legs, strict=False):
            if len(legs) != len(route) - 1:
                raise ValueError(
                    f"the route {' > '.join(route)} has {len(route) - 1} legs, but --legs gives "
                    f"{len(legs)}; give a window for each"
                )

    @property
    def longest(self) -> float:
        """The longest gap between sightings that anything asked for could span."""
        return max(each.longest for legs in ([self.window], *self.legs) for each in legs)

    def reading(self, options: ReadOptions, *, with_routes: bool = True) -> ReadOptions:
        """If both entries and exits are named, a site between them does not end a journey."""
        if options.sites is not None or self.origins is None or self.destinations is None:
            return options
        on_routes = [name for route in self.routes for name in route if with_routes]
        named = [*self.origins, *self.destinations, *on_routes]
        return replace(options, sites=list({site_key(name): name for name in named}.values()))

    def ends(self, sites: Sequence[str]) -> tuple[Ints, Ints]:
        """The origins and the destinations."""
        origins, destinations = (
            np.arange(len(sites)) if names is None else np.array(find_sites(names, sites))
            for names in (self.origins, self.destinations)
        )
        return origins, destinations

    def asked(self, sites: Sequence[str]) -> Flags:
        """By origin and destination, whether a movement is asked for."""
        is_asked = np.zeros((len(sites),) * 2, dtype=np.bool_)
        is_asked[np.ix_(*self.ends(sites))] = True
        return is_asked


def listed_routes(route: Any) -> list[Sequence[str]]:
    """From one route, or a list of them."""
    is_one = isinstance(route, str) or (len(route) > 0 and all(isinstance(s, str) for s in route))
    return [route] if is_one else list(route)


def band_edges(bands: Any) -> list[float]:
    """From "1h,2h,4h", or a list of lengths of time."""
    return [seconds_in(edge, "--bands") for edge in _items(bands)]


def leg_windows(legs: Any, routes: int) -> list[list[Window]]:
    """From "15min,1h..2h" or a list of windows, for every route; or a list of such lists."""
    if not (given := _items(legs)):
        return []
    is_each = all(isinstance(each, list) for each in given)
    by_route = given if is_each else [given]
    windows = [[Window.of(leg, 0, "--legs") for leg in each] for each in by_route]
    return windows * max(routes, 1) if len(windows) == 1 else windows


def _items(given: Any) -> list[Any]:
    if isinstance(given, str):
        return list(given.split(","))
    return list(given) if isinstance(given, Sequence) else [given] * (given is not None)
