"""Add up steps by movement: in all, by period and class, and by journey time."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from platematch.arrays import Floats, Ints
from platematch.movements.timeline import Timeline
from platematch.movements.walk import Steps
from platematch.movements.window import SLACK, Window
from platematch.periods import ROUND_LENGTHS
from platematch.reading.scans import Coded

ALL_LISTED_UP_TO = 50  # sites; beyond this, only movements with a match either way
CELL_LIMIT = 5_000_000
_BINS = 360
_FEWEST_TIMED, _MOST_TIMED = 5, 5000


@dataclass(frozen=True, eq=False)
class Sums:
    """The total weight of some steps. The first three have a row for each movement."""

    counted: Floats  # a column for the whole survey, and then one for each group of each split
    tied: Floats  # the part of `counted` with no time between its sightings
    one_tick: Floats  # and, in one column, with the least time that could be recorded
    by_lag: Floats  # a row for each movement that is timed
    repeats: Floats  # by site

    def __add__(self, other: "Sums") -> "Sums":
        return Sums(
            *(
                mine + theirs
                for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True)
            )
        )


class Tally:
    """The movements to report, and the cells that their steps fall into."""

    def __init__(
        self, timeline: Timeline, window: Window, matches: Steps, splits: Sequence[Coded[str]]
    ) -> None:
        self.timeline, self.window, self._splits = timeline, window, splits
        sites = timeline.sites
        raw = np.bincount(self._pairs(matches), minlength=sites**2).reshape(sites, sites)
        listed = np.flatnonzero(raw + raw.T + (sites <= ALL_LISTED_UP_TO))
        self.origins, self.destinations = np.divmod(listed, sites)
        self._movement = np.full(sites**2, -1)
        self._movement[listed] = np.arange(len(listed))
        self.reverse = self._movement[self.destinations * sites + self.origins]
        self.columns = np.cumsum([1, *(len(split.values) for split in splits)])
        if len(listed) * self.columns[-1] > CELL_LIMIT:
            raise ValueError(
                f"{len(listed):,} movements in {self.columns[-1] - 1:,} periods or classes are too "
                "many; use longer periods, or choose some sites with --sites"
            )

        busiest = np.argsort(-raw.ravel()[listed], kind="stable")[:_MOST_TIMED]
        self.timed = busiest[raw.ravel()[listed[busiest]] >= _FEWEST_TIMED]
        self.timed_row = np.full(len(listed), -1)
        self.timed_row[self.timed] = np.arange(len(self.timed))
        finest = timeline.tick * ceil(window.longest / timeline.tick / _BINS)
        rounder = (w for w in ROUND_LENGTHS if w >= finest and w % timeline.tick == 0)
        self.bin_seconds = next(rounder, finest)
        self.bins = int((window.longest + timeline.tick) // self.bin_seconds) + 1
        self.edges: Floats = np.arange(self.bins + 1) * float(self.bin_seconds) - timeline.tick / 2

    def _pairs(self, steps: Steps) -> Ints:
        line = self.timeline
        return line.site[steps.first] * line.sites + line.site[steps.second]

    def lags(self, steps: Steps) -> Floats:
        """The seconds between the sightings of each step."""
        return self.timeline.time[steps.second] - self.timeline.time[steps.first]

    def movements(self, steps: Steps) -> Ints:
        """Each step's movement; -1 if it does not count, and -2 if it is a repeated read."""
        pairs, lags = self._pairs(steps), self.lags(steps)
        movement = np.where(self.window.holds(lags), self._movement[pairs], -1)
        movement[self.window.is_repeat(lags, pairs % (self.timeline.sites + 1) == 0)] = -2
        return movement

    def movement_of(self, origin: int, destination: int) -> int:
        """The movement between two sites, or -1 if it is not listed."""
        return int(self._movement[origin * self.timeline.sites + destination])

    def by_group(self, movement: Ints, first: Ints, weight: Floats) -> Floats:
        """A row for each movement, and the columns of `Sums.counted`, by the first sighting."""
        width, groups = self.columns[-1], [np.zeros(1, dtype=np.int64)]
        groups += [
            split.codes[first] + at for split, at in zip(self._splits, self.columns, strict=False)
        ]
        size = len(self.origins) * width
        sums = sum(np.bincount(movement * width + group, weight, size) for group in groups)
        return np.asarray(sums, dtype=np.float64).reshape(-1, width)

    def sums(self, steps: Steps) -> Sums:
        """Add up the weights."""
        line, movement = self.timeline, self.movements(steps)
        is_repeat, counts = movement == -2, movement >= 0
        repeats = np.bincount(
            line.site[steps.first[is_repeat]], steps.weight[is_repeat], line.sites
        )
        steps = Steps(steps.first[counts], steps.second[counts], steps.weight[counts])
        movement, lags = movement[counts], self.lags(steps)
        is_tied = lags < SLACK
        is_next = ~is_tied & (lags < 1.5 * line.tick)
        row = self.timed_row[movement]
        cells = (row + 1) * self.bins + ((lags + line.tick / 2) // self.bin_seconds).astype(
            np.int64
        )
        by_lag = np.bincount(cells, steps.weight, (len(self.timed) + 1) * self.bins)
        return Sums(
            self.by_group(movement, steps.first, steps.weight),
            self.by_group(movement[is_tied], steps.first[is_tied], steps.weight[is_tied]),
            np.bincount(movement[is_next], steps.weight[is_next], len(self.origins)).astype(
                np.float64
            ),
            by_lag.reshape(-1, self.bins)[1:].astype(np.float64),
            repeats.astype(np.float64),
        )
