"""What the user asks of a log."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from platematch.arrays import Ints
from platematch.movements.chains import MOST_SITES
from platematch.movements.window import Window
from platematch.reading.options import ReadOptions
from platematch.survey import find_sites, site_key


@dataclass(frozen=True)
class Question:
    """The keywords of `journeys` that `analyse` does not have."""

    window: Window
    origins: Sequence[str] | None
    destinations: Sequence[str] | None
    routes: Sequence[Sequence[str]]
    by: str | None
    clock_offsets: Mapping[str, object]

    def __post_init__(self) -> None:
        for names in (self.origins, self.destinations, *self.routes):
            if isinstance(names, str):
                raise TypeError(f"give sites as a list of names, not the string {names!r}")
        if not isinstance(self.clock_offsets, Mapping):
            raise TypeError("clock_offsets must map sites to lengths of time, such as '4min'")
        if any(not 2 <= len(route) <= MOST_SITES for route in self.routes):
            raise ValueError(f"a route must have from 2 to {MOST_SITES} sites")

    def reading(self, options: ReadOptions) -> ReadOptions:
        """If both entries and exits are named, a site between them does not end a journey."""
        if options.sites is not None or self.origins is None or self.destinations is None:
            return options
        named = [*self.origins, *self.destinations, *(name for r in self.routes for name in r)]
        return replace(options, sites=list({site_key(name): name for name in named}.values()))

    def ends(self, sites: Sequence[str]) -> tuple[Ints, Ints]:
        """The origins and the destinations."""
        origins, destinations = (
            np.arange(len(sites)) if names is None else np.array(find_sites(names, sites))
            for names in (self.origins, self.destinations)
        )
        return origins, destinations
