"""The weighted near matches under one edit, net of those that chance and fleets explain."""

from dataclasses import dataclass
from math import copysign, sqrt

import numpy as np

from platematch.core.arrays import Floats, Ints
from platematch.misreads.edits import TWO_WRONG
from platematch.misreads.pooling import Odds
from platematch.misreads.strays import Control, Strays
from platematch.misreads.weights import ABSENT, LONE, PRESENT, STANDINGS, Weights

_CONTROL_Z = 2.5  # where plates seem independent, a control this near to chance shows no fleets
_USUAL_ODDS = 0.005  # of one edit
_FLEET_ERROR, _CHANCE_ERROR = 0.3, 0.02  # relative, in what each is thought to explain


@dataclass(frozen=True, eq=False)
class Net:
    """What is left for misreads to explain."""

    excess: Floats  # by standing and site
    expected: Floats  # what was taken off
    odds: Odds  # of this edit; the variance is as it would be with no misreads
    is_clean: bool  # fleets play little part


@dataclass(frozen=True, eq=False)
class Weighed:
    """One edit's near matches, weighted. The first three arrays are by standing and site."""

    strays: Strays
    observed: Floats
    by_chance: Floats
    compared: Floats
    noise: Floats  # by standing: the variance of a weighted count, over its mean
    exposure: Floats  # by standing: the weighted count at odds of 1
    own_sites: Control  # strays of the plates that stand ABSENT, at the sites that did see them
    in_controls: tuple[float, float]  # misreads at odds of 1, in `strays.once` and in `own_sites`

    def net(self, odds: float, has_fleets: bool) -> Net:
        """`odds` of this edit put some misreads among the controls, and those are not fleets."""
        z = 0.0 if has_fleets else _CONTROL_Z
        once = _excess_density(self.strays.once, odds * self.in_controls[0], z)
        direct = _excess_density(self.own_sites, odds * self.in_controls[1], z)
        control = self.strays.recurring
        recurring = max(_excess_density(control, 0.0, z)[0], 0.0)
        if once[0] > 0 and control.compared:  # a small control has not ruled fleets out
            recurring = max(
                recurring, min(once[0], (1 + sqrt(control.by_chance)) / control.compared)
            )
        # Clusters join two classes of plates no more than they join each to itself.
        mixed = copysign(sqrt(abs(once[0] * recurring)), once[0])
        densities = np.array([once, direct, (mixed, abs(mixed))])
        densities = np.minimum(densities, self.strays.ceiling)
        expected = np.maximum(self.by_chance + self.compared * densities[:, :1], 0)
        fleets, chance = np.abs(expected - self.by_chance).sum(axis=1), self.by_chance.sum(axis=1)
        of_counts = self.noise * expected.sum(axis=1)
        of_controls = (self.compared.sum(axis=1) * densities[:, 1]) ** 2
        of_controls += (_FLEET_ERROR * fleets) ** 2
        # A standing counts for less, the more that its controls add to its noise.
        usual = of_counts + _USUAL_ODDS * self.exposure * self.noise + 1e-30
        trust = usual / (usual + of_controls)
        excess, exposure = self.observed - expected, max(float(trust @ self.exposure), 1e-30)
        variance = trust**2 @ (of_counts + of_controls) + (_CHANCE_ERROR * trust @ chance) ** 2
        found = Odds(float(trust @ excess.sum(axis=1)) / exposure, float(variance) / exposure**2)
        return Net(excess, expected, found, bool(fleets.sum() <= 0.2 * chance.sum() + 0.5))


def _excess_density(control: Control, from_misreads: float, z: float) -> tuple[float, float]:
    """Near matches for each pair compared, beyond chance and `z` standard errors; and its error."""
    excess = control.observed - control.by_chance - from_misreads
    by_chance = control.noise * (control.by_chance + from_misreads)
    if not control.compared or excess**2 < z**2 * by_chance:
        return 0.0, 0.0
    net = copysign(sqrt(excess**2 - z**2 * by_chance), excess)
    error = sqrt(max(control.noise * control.observed, by_chance))
    return net / control.compared, error / control.compared


@dataclass(frozen=True, eq=False)
class Candidates:
    """The weights of the plates of one length, which all their edits share."""

    by_standing: Floats  # by standing, candidate and site
    sums: Floats  # of those, by standing and site
    squares: Floats  # and of their squares
    matters: Floats  # for every plate, its weight at the sites where it stands ABSENT
    at_own: Floats  # that weight, by candidate, at each site where it stands PRESENT
    twice: float  # the strays expected of plates seen once, at the site that saw them
    expected_at_own: float

    @staticmethod
    def of(rows: Ints, weights: Weights, counts: Ints) -> "Candidates":
        """For these rows of `counts`."""
        weight, standing, expected = (
            weights.of[rows],
            weights.standing[rows],
            weights.expected[rows],
        )
        by_standing = np.array([weight * (standing == each) for each in STANDINGS])
        matters = np.zeros(len(counts))
        matters[rows] = by_standing[ABSENT].sum(axis=1)
        at_own = matters[rows, None] * (standing == PRESENT)
        return Candidates(
            by_standing,
            by_standing.sum(axis=1),
            (by_standing * weight).sum(axis=1),
            matters,
            at_own,
            float(np.sum(expected * ((standing == LONE) & (counts[rows] > 0)))),
            float(np.sum(at_own * expected)),
        )


def weighed(
    strays: Strays, weights: Weights, counts: Ints, sampled: float, own: Candidates | None = None
) -> Weighed:
    """`sampled` is the share of the survey's plates that are in `counts`."""
    sites, rows = counts.shape[1], strays.candidates
    # Two strays of one vehicle differ in two characters, so there only recurring plates count.
    counted = np.array([strays.edit.kind != TWO_WRONG, True, True])[:, None]
    pair = strays.plates, strays.sites
    observed = np.bincount(
        weights.standing[pair] * sites + strays.sites, weights.of[pair], 3 * sites
    )
    own = own or Candidates.of(rows, weights, counts)
    compared = own.sums * counted * strays.seen_once
    # Two plates seen once are counted from both sides.
    sides = np.array([1 + strays.is_mirrored, 1, 1])
    squares = sides * ((own.squares * counted) @ strays.seen_once)
    seen = strays.visible * sampled

    matters, own_compared = own.matters, own.at_own @ strays.seen_once
    own_sites = Control(
        float(matters[strays.plates] @ (weights.standing[pair] == PRESENT)),
        float(own_compared @ strays.chance),
        float(own_compared.sum()),
        float(own_compared @ matters[rows] / max(own_compared.sum(), 1e-12)),
    )
    return Weighed(
        strays,
        observed.reshape(3, sites) * counted,
        strays.chance @ own.by_standing * counted * strays.seen_once,
        compared,
        squares / np.maximum(compared.sum(axis=1), 1e-12),
        seen * sides * (weights.exposure * counted).sum(axis=1),
        own_sites,
        (seen * own.twice * float(sides[LONE]), seen * own.expected_at_own),
    )
