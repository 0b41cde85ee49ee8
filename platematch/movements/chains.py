"""Journeys through several sites in order, by the generated `unbiased_from_tuples`.

A tuple is a sighting at each site, with every leg inside the window. That choice does not look at
plates, so the formula is exactly unbiased for the tuples that are one vehicle. It needs them by how
many plates they show, which Lemma 1 gives from the tuples that match within each block of a type.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

import generated
from platematch.arrays import Floats, Ints, spread
from platematch.movements.window import SLACK

MOST_SITES = 5
_MOST_STATES = 30_000_000
_TOO_MANY = "this route has too many possible chains; narrow --within, or name fewer sites"


@dataclass(frozen=True, eq=False)
class Stop:
    """One site's sightings, in order of time, as whole milliseconds."""

    time: Ints
    plate: Ints

    def between(self, earliest: Ints, latest: Ints) -> tuple[Ints, Ints]:
        """The range of sightings in each span of time."""
        starts = np.searchsorted(self.time, earliest)
        return starts, np.maximum(np.searchsorted(self.time, latest, "right"), starts)

    @cached_property
    def _by_plate(self) -> Ints:
        return np.sort(self.plate * (len(self.time) + 1) + np.arange(len(self.time)))

    def showing(self, plates: Ints, earliest: Ints, latest: Ints) -> tuple[Ints, Ints]:
        """Every pair of a query and a sighting of its plate in its span."""
        base = plates * (len(self.time) + 1)
        starts, ends = (
            np.searchsorted(self._by_plate, base + at) for at in self.between(earliest, latest)
        )
        query, found = _expanded(starts, ends)
        return query, self._by_plate[found] - base[query]


def _expanded(starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
    if (ends - starts).sum() > _MOST_STATES:
        raise ValueError(_TOO_MANY)
    query, within = spread(ends - starts)
    return query, starts[query] + within


@dataclass(frozen=True, eq=False)
class Route:
    """Sites in order, and the milliseconds that each leg may take."""

    stops: Sequence[Stop]
    shortest: int
    longest: int

    @staticmethod
    def of(stops: Sequence[tuple[Floats, Ints]], shortest: float, longest: float) -> "Route":
        """From each site's times, in seconds, and plates."""
        whole = [Stop(np.rint(time * 1000).astype(np.int64), plate) for time, plate in stops]
        return Route(whole, round(shortest * 1000), int((longest + SLACK) * 1000))

    def estimate(self, p: Mapping[int, Fraction]) -> tuple[int, Fraction, float]:
        """The raw count, the estimate, and about its variance."""
        sites, relaxed = len(self.stops), Counter[tuple[int, ...]]()
        if not any(p.values()):
            raw = int(self._matching((0,) * sites)[1].sum())
            return raw, Fraction(raw), 0.0
        for blocks in _types(sites):
            shape = tuple(sorted(Counter(blocks).values(), reverse=True))
            relaxed[shape] += int(self._matching(blocks)[1].sum())
        module, shown = generated.for_sites(sites), Counter[int]()
        for shape, tuples in module.exact_counts(relaxed).items():
            shown[len(shape)] += tuples
        value = module.unbiased_from_tuples(shown, p=p)
        return shown[1], value, self._variance(shown[1], float(value))

    def _variance(self, raw: int, value: float) -> float:
        """False chains come in clusters, one for each meeting of vehicles that share a plate."""
        stop, (last, tuples) = self.stops[-1], self._matching((0,) * len(self.stops))
        ending = np.bincount(last, tuples, len(stop.time))
        time = stop.time[last]
        query, nearby = stop.showing(stop.plate[last], time - self.longest, time + self.longest)
        cluster = np.bincount(query, ending[nearby], len(last))
        return max(float(tuples @ cluster) - 2 * raw + value, 0) + max(raw - value, 0)

    def _matching(self, blocks: Sequence[int]) -> tuple[Ints, Ints]:
        """The tuples whose plates agree within each block, as counts by their last sighting."""
        at: Ints = np.arange(len(self.stops[0].time))
        ways: Ints = np.ones(len(at), dtype=np.int64)
        held: dict[int, Ints] = {}  # for each block that is under way, each state's plate
        position = 0
        while True:
            stop, block, rest = self.stops[position], blocks[position], blocks[position + 1 :]
            held = {
                b: plates for b, plates in (held | {block: stop.plate[at]}).items() if b in rest
            }
            if not rest:
                return at, ways
            if block in held:  # a plate that does not turn up again leads nowhere
                legs, time = rest.index(block) + 1, stop.time[at]
                spans = time + legs * self.shortest, time + legs * self.longest
                going = np.unique(self.stops[position + legs].showing(held[block], *spans)[0])
                at, ways, held = at[going], ways[going], {b: p[going] for b, p in held.items()}
            if ways.sum(dtype=np.float64) * len(self.stops[position + 1].time) > 2.0**62:
                raise ValueError(_TOO_MANY)
            state, at, ways, position = self._advanced(position, blocks, at, ways, held)
            held = {b: plates[state] for b, plates in held.items()}

    def _advanced(
        self, position: int, blocks: Sequence[int], at: Ints, ways: Ints, held: Mapping[int, Ints]
    ) -> tuple[Ints, Ints, Ints, int]:
        """Each new state's old one, its sighting and its ways; and the position reached."""
        time, following = self.stops[position].time[at], self.stops[position + 1]
        earliest, latest = time + self.shortest, time + self.longest
        block, later = blocks[position + 1], blocks[position + 2 :]
        if not held:  # only the last sighting matters, so the states are added up
            changes = np.zeros(len(following.time) + 1, dtype=np.int64)
            for edge, sign in zip(following.between(earliest, latest), (1, -1), strict=True):
                np.add.at(changes, edge, sign * ways)
            arrived = np.flatnonzero(totals := np.cumsum(changes[:-1]))
            return arrived, arrived, totals[arrived], position + 1
        if block in held:
            state, arrived = following.showing(held[block], earliest, latest)
        elif block not in later and later[0] in held:  # any plate will do here, so it is counted
            beyond = self.stops[position + 2]
            state, arrived = beyond.showing(
                held[later[0]], earliest + self.shortest, latest + self.longest
            )
            starts, ends = following.between(
                np.maximum(earliest[state], beyond.time[arrived] - self.longest),
                np.minimum(latest[state], beyond.time[arrived] - self.shortest),
            )
            return state, arrived, ways[state] * (ends - starts), position + 2
        else:
            state, arrived = _expanded(*following.between(earliest, latest))
        return state, arrived, ways[state], position + 1


def _types(sites: int) -> Iterator[tuple[int, ...]]:
    """Every type of match, as the number of each site's block."""
    if sites == 1:
        yield (0,)
        return
    for blocks in _types(sites - 1):
        yield from ((*blocks, block) for block in range(max(blocks) + 2))
