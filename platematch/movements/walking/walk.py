"""Follow each sighting forward to the next with its plate, and weigh up chance on the way.

Each plate that is new to a walk could have been the walker's own, with a hazard h. A walk that has
survived with chance S scores (1 - h) / ((1 - h) S) for a match, and -h / ((1 - h) S) otherwise. So
another vehicle adds nothing on average, and the walker's own next sighting adds 1. docs/journeys.md
has the reasoning.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from platematch.core.arrays import Floats, Ints, compact
from platematch.core.records import record
from platematch.movements.walking.timeline import Timeline
from platematch.movements.window import SLACK

EXACT_STEPS = 6_000_000  # beyond this, chance is added up from every so-many-th step
_SAMPLED_STEPS = 600_000  # at the least, so that sampling adds little to the error
_STEPS_PER_FALSE_MATCH = 25  # sampled; that adds at most 4% to the variance
_NEIGHBOURS = 64  # walkers that are averaged; so few set out at much the same time
_BATCH = 1 << 18  # steps that are held at once; a multiple of _NEIGHBOURS
_MOST_RISK = 7  # so that no match counts for much over a thousand journeys
_LEAST_UNSEEN = 0.01  # share of the plates; it keeps a saturated walk finite


@record
class Steps:
    """Pairs of sightings, each with a weight."""

    first: Ints
    second: Ints
    weight: Floats

    def part(self, rows: slice | Ints) -> "Steps":
        """Some of them."""
        return Steps(self.first[rows], self.second[rows], self.weight[rows])


@record
class Walk:
    """Every sighting's walk, out to the end of the window."""

    timeline: Timeline
    ends: Ints  # one past the last sighting in each window

    @staticmethod
    def of(timeline: Timeline, longest: float) -> "Walk":
        """Windows of this many seconds."""
        ends = np.searchsorted(timeline.time, timeline.time + longest + SLACK)
        return Walk(timeline, compact(ends))

    @cached_property
    def matches(self) -> Steps:
        """The walks that meet their own plate, each counted once."""
        first = compact(np.flatnonzero(self.timeline.following < self.ends))
        return Steps(first, self.timeline.following[first], np.broadcast_to(1.0, first.shape))

    def run(self, shares: Floats, collect: Callable[[Steps], None]) -> tuple[Steps, int]:
        """Pass the chance terms to `collect`. Returns the weighted matches, and the stride used.

        `shares` has the share of each plate.
        """
        lengths = compact(np.minimum(self.timeline.following, self.ends))
        lengths -= np.arange(1, len(lengths) + 1, dtype=lengths.dtype)
        typical, steps = self.timeline.mean_of(shares), int(lengths.sum())
        if typical * steps < 1e-9:
            return self.matches, 1
        walkers = _Walkers(self.timeline, shares, lengths, _stride(steps, typical))
        for batch in _in_batches(walkers.chance_steps()):
            collect(batch)
        matched = np.array_split(self.matches.first, len(self.matches.first) // _BATCH + 1)
        survival = np.concatenate(list(map(walkers.survival_to_the_end, matched)))
        return replace(self.matches, weight=1 / survival), walkers.stride


def _stride(steps: int, typical_share: float) -> int:
    """Every step is taken, or else one in so many."""
    coarsest = min(steps / _SAMPLED_STEPS, 1 / (_STEPS_PER_FALSE_MATCH * typical_share))
    # Round shares give whole numbers, which one processor's sums would put just under another's.
    return 1 if steps <= EXACT_STEPS else max(int(coarsest + 1e-6), 1)


class _Walkers:
    """All the walks, moving forward together by one stride at a time."""

    def __init__(self, line: Timeline, shares: Floats, lengths: Ints, stride: int) -> None:
        """`lengths` are the sightings that each walk passes before it ends."""
        self.line, self.shares, self.lengths, self.stride = line, shares, lengths, stride
        self.typical, self.random = line.mean_of(shares), np.random.default_rng(0)
        self.phase = compact(self.random.integers(stride, size=len(lengths)))  # within a stride
        # For each walk: the share of the other plates met, -ln S, and the steps that those cover.
        # Where steps are sampled, the error of sampling dwarfs that of short floats.
        precision: Any = np.float64 if stride == 1 else np.float32
        self.met, self.risk = np.zeros((2, len(lengths)), precision)
        self.covered = np.zeros_like(self.phase)
        self.newness = np.ones(len(lengths), precision)  # the chance that a step meets a new plate

    def chance_steps(self) -> Iterator[Steps]:
        """Each stride's steps, weighted by the false matches that they stand for."""
        going, done = compact(np.flatnonzero(self.phase < self.lengths)), 0
        while len(going):
            further = []
            for start in range(0, len(going), _BATCH):
                batch = going[start : start + _BATCH].astype(np.int64)
                yield self._stride_on(batch, done)
                further.append(compact(self._going_on(batch, done + self.stride)))
            if self.stride > 1 and not done:
                self._guess_newness(going)
            going, done = np.concatenate(further), done + self.stride

    def _going_on(self, going: Ints, done: int) -> Ints:
        self.covered[going] = done
        if self.stride > 1:  # even steps could fall in with rows that come in twos or threes
            self.phase[going] = self.random.integers(self.stride, size=len(going))
        return going[self.phase[going] + done < self.lengths[going]]

    def _guess_newness(self, sampled: Ints) -> None:
        """A walk too short to be sampled is like those that set out beside it."""
        short = np.flatnonzero(self.covered == 0)
        place = np.searchsorted(sampled, compact(short))
        before, after = sampled[(place - 1).clip(0)], sampled[place.clip(max=len(sampled) - 1)]
        rise = (self.newness[after] - self.newness[before]) / (after - before).clip(1)
        self.newness[short] = self.newness[before] + rise * (short - before)

    def _stride_on(self, going: Ints, done: int) -> Steps:
        second = going + 1 + self.phase[going] + done
        is_new = self.line.preceding[second] < going
        new, share_met = is_new.astype(np.float64), is_new * self.shares[self.line.plate[second]]
        if self.stride > 1:  # noise in these would bias the weights, and neighbours walk alike
            new, share_met = _among_neighbours(new), _among_neighbours(share_met)
            self.newness[going] = new
        hazard, survival = self._state(going, self.phase[going] * new)
        self.met[going] += self.stride * share_met
        self.risk[going] -= self.stride * new * np.log1p(-hazard)
        chance = self.stride * hazard / ((1 - hazard) * survival)
        return Steps(going[is_new], second[is_new], chance[is_new])

    def survival_to_the_end(self, walks: Ints) -> Floats:
        """The chance that no other vehicle would have cut each of these walks short."""
        unsampled = (self.lengths[walks] - self.covered[walks]) * self.newness[walks]
        return self._state(walks, unsampled)[1]

    def _state(self, walks: Ints, unsampled: Floats) -> tuple[Floats, Floats]:
        """The hazard and the survival. Plates that no sample stands for are taken as typical."""
        own, met = self.shares[self.line.plate[walks]], self.met[walks]
        unseen = 1 - met * (1 - unsampled * self.typical) - unsampled * self.typical
        # When the plates run out the hazard nears 1. The floor only keeps the figures finite.
        hazard = own / np.maximum(unseen, np.maximum(2 * own, _LEAST_UNSEEN * (met > 0.5)))
        return hazard, np.exp(-np.clip(self.risk[walks] + unsampled * own, 0, _MOST_RISK))


def _in_batches(strides: Iterable[Steps]) -> Iterator[Steps]:
    """Adding up has a fixed cost, so short strides are joined."""
    held, size = list[Steps](), 0
    for steps in strides:
        held.append(steps)
        if (size := size + len(steps.first)) > _BATCH // 2:
            yield _joined(held)
            held, size = [], 0
    if held:
        yield _joined(held)


def _joined(batch: Sequence[Steps]) -> Steps:
    columns = zip(*((each.first, each.second, each.weight) for each in batch), strict=True)
    return Steps(*map(np.concatenate, columns)) if batch[1:] else batch[0]


def _among_neighbours(values: Floats) -> Floats:
    """The mean of each run of walkers."""
    run = np.arange(len(values)) // _NEIGHBOURS
    return np.asarray((np.bincount(run, values) / np.bincount(run))[run])
