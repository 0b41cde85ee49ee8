"""Follow each sighting forward to the next with its plate, and weigh up chance on the way.

Each plate that is new to a walk could have been the walker's own, with a hazard h. A walk that has
survived with chance S scores (1 - h) / ((1 - h) S) for a match, and -h / ((1 - h) S) otherwise. So
another vehicle adds nothing on average, and the walker's own next sighting adds 1. docs/journeys.md
has the reasoning.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from platematch.core.arrays import Floats, Ints
from platematch.movements.walking.timeline import Timeline
from platematch.movements.window import SLACK

EXACT_STEPS = 6_000_000  # beyond this, chance is added up from every so-many-th step
_SAMPLED_STEPS = 600_000
_STEPS_PER_FALSE_MATCH = 25
_NEIGHBOURS = 64
_BATCH = 1 << 20
_LEAST_UNSEEN = 0.01


@dataclass(frozen=True, eq=False)
class Steps:
    """Pairs of sightings, each with a weight."""

    first: Ints
    second: Ints
    weight: Floats


@dataclass(frozen=True, eq=False)
class Walk:
    """Every sighting's walk, out to the end of the window."""

    timeline: Timeline
    ends: Ints  # one past the last sighting in each window

    @staticmethod
    def of(timeline: Timeline, longest: float) -> "Walk":
        """Windows of this many seconds."""
        return Walk(timeline, np.searchsorted(timeline.time, timeline.time + longest + SLACK))

    @cached_property
    def matches(self) -> Steps:
        """The walks that meet their own plate, each counted once."""
        first = np.flatnonzero(self.timeline.following < self.ends)
        return Steps(first, self.timeline.following[first], np.ones(len(first)))

    def run(self, shares: Floats, collect: Callable[[Steps], None]) -> tuple[Steps, int]:
        """Pass the chance terms to `collect`. Returns the weighted matches, and the stride used.

        `shares` has the share of each sighting's plate.
        """
        line, everyone = self.timeline, np.arange(len(shares))
        lengths = np.minimum(line.following, self.ends) - everyone - 1
        typical, steps = float(shares.mean()), int(lengths.sum())
        if typical * steps < 1e-9:
            return self.matches, 1
        coarsest = min(steps / _SAMPLED_STEPS, 1 / (_STEPS_PER_FALSE_MATCH * typical))
        stride = 1 if steps <= EXACT_STEPS else max(int(coarsest), 1)
        random = np.random.default_rng(0)
        phase = random.integers(stride, size=len(shares))

        # For each walk: the share of the other plates met, -ln S, and the steps that those cover.
        met, risk, covered = np.zeros((3, len(shares)))
        newness = np.ones(len(shares))  # the chance that a step meets a plate for the first time
        walkers, done, batch = np.flatnonzero(phase < lengths), 0, list[Steps]()
        while len(walkers):
            second = walkers + 1 + phase[walkers] + done
            is_new = line.preceding[second] < walkers
            new, added = is_new.astype(np.float64), is_new * shares[second]
            if stride > 1:  # noise in these would bias the weights, and neighbours walk alike
                new, added = (_among_neighbours(each) for each in (new, added))
                newness[walkers] = new
                newness = newness if done else np.interp(everyone, walkers, new)
            skipped = phase[walkers] * new
            hazard, survival = _state(
                shares[walkers], met[walkers], risk[walkers], skipped, typical
            )
            chance = stride * hazard / ((1 - hazard) * survival)
            batch.append(Steps(walkers[is_new], second[is_new], chance[is_new]))
            met[walkers] += stride * added
            risk[walkers] -= stride * new * np.log1p(-hazard)
            done += stride
            covered[walkers] = done
            if stride > 1:  # even steps could fall in with rows that come in twos or threes
                phase[walkers] = random.integers(stride, size=len(walkers))
            walkers = walkers[phase[walkers] + done < lengths[walkers]]
            if not len(walkers) or sum(len(each.first) for each in batch) > _BATCH:
                collect(
                    Steps(
                        *(
                            np.concatenate([getattr(b, n) for b in batch])
                            for n in ("first", "second", "weight")
                        )
                    )
                )
                batch = []

        found = self.matches
        at = found.first
        skipped = (lengths[at] - covered[at]) * newness[at]
        _, survival = _state(shares[at], met[at], risk[at], skipped, typical)
        return Steps(at, found.second, 1 / survival), stride


def _among_neighbours(values: Floats) -> Floats:
    """The mean of each run of walkers."""
    run = np.arange(len(values)) // _NEIGHBOURS
    return np.asarray((np.bincount(run, values) / np.bincount(run))[run])


def _state(
    own: Floats, met: Floats, risk: Floats, unsampled: np.ndarray, typical: float
) -> tuple[Floats, Floats]:
    """The hazard and the survival. New plates that no sample stands for are taken as typical."""
    unseen = 1 - met * (1 - unsampled * typical) - unsampled * typical
    # When the plates run out the hazard nears 1. The floor only keeps the figures finite.
    hazard = own / np.maximum(unseen, np.maximum(2 * own, _LEAST_UNSEEN * (met > 0.5)))
    return hazard, np.exp(-np.clip(risk + unsampled * own, 0, 7))
