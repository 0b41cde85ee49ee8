"""From the flows as read to estimates: ties shared out, misreads put back, doubt added."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import exp, log, prod, sqrt
from statistics import NormalDist

import numpy as np

from platematch.arrays import Floats
from platematch.estimators.estimate import Z_95, Estimate
from platematch.misreads.correction import Correction
from platematch.models.model import PlateModel
from platematch.movements.chains import Route
from platematch.movements.flows import Flows
from platematch.movements.walk import Steps

_FAR_OUT = 3  # as a factor on p(2)
_BYPASS_ERROR, _FALSE_ALARMS = 0.25, 0.002


@dataclass(frozen=True, eq=False)
class Figures:
    """Every movement's estimate, in all and for each group."""

    flows: Flows
    model: PlateModel
    value: Floats
    variance: Floats
    gains: Floats  # by site, in a row for the rate of misreads, and for each end of its interval
    bypassing: Floats
    has_ties: bool

    @staticmethod
    def of(
        flows: Flows,
        model: PlateModel,
        ties: tuple[Floats, Floats] | None,
        correction: Correction | None,
    ) -> "Figures":
        """Misreads that are not evident are not corrected for, though a likely rate is doubt."""
        moved, variance = ties or (0.0, 0.0)
        gains, bypassing = np.ones((3, len(flows.sightings))), np.zeros_like(flows.value)
        if correction and (found := correction.misreads).is_evident:
            gains = np.array([correction.gains(rate) for rate in (None, found.low, found.high)])
            bypassing = _bypassing(flows, gains[0] - 1)
        elif correction and correction.misreads.low:
            gains[2] = correction.gains(correction.misreads.high)
        value = flows.value + moved - bypassing
        return Figures(
            flows, model, value, flows.variance + variance, gains, bypassing, ties is not None
        )

    @cached_property
    def misfit(self) -> float:
        """The relative error of chance, if a movement is further below zero than luck goes."""
        value, chance = self.value[:, 0], self.flows.chance.counted[:, 0]
        error = np.sqrt(self.variance[:, 0] + (self.model.p2_error * chance) ** 2) + 1
        limit = NormalDist().inv_cdf(_FALSE_ALARMS / max(len(value), 1))
        if not np.any((value < limit * error) & (chance > 0)):
            return 0.0
        is_short = value < -2 * error
        return float(np.sqrt(np.sum(value[is_short] ** 2) / np.sum(chance[is_short] ** 2)))

    def estimate(self, movement: int, column: int = 0) -> Estimate:
        """The column is one of `Sums.counted`."""
        flows, cell = self.flows, (movement, column)
        false = float(flows.chance.counted[cell])
        cut_short = max(float(flows.weighted.counted[cell] - flows.raw.counted[cell]), 0.0)
        bypassing = float(self.bypassing[cell])
        variance = self.variance[cell] + bypassing + (_BYPASS_ERROR * bypassing) ** 2
        sites = [flows.tally.origins[movement], flows.tally.destinations[movement]]
        found = self._finished(float(self.value[cell]), float(variance), false, cut_short, sites)
        if (most := self.model.doubt.most) < _FAR_OUT:
            return found
        # The journeys cut short grow exponentially with p(2), until there is no traffic left.
        weight = 1 + cut_short / max(flows.raw.counted[cell], 1)
        highest = max(found.value, 1) * exp(min((most - 1) * log(weight), 20))
        return found.reaching(found.low, min(highest, float(flows.passes[sites].min())))

    def through(self, sites: list[int]) -> tuple[int, Estimate]:
        """The raw count and the estimate of the journeys through these sites, in order."""
        flows, line, window = self.flows, self.flows.tally.timeline, self.flows.tally.window
        is_kept, merged = np.ones(len(line.time), dtype=np.bool_), 1.0
        if flows.has_repeats:
            # Repeated reads would multiply the chains. Merging them takes a few vehicles too.
            is_kept[flows.matches.second[flows.tally.movements(flows.matches) == -2]] = False
            left = np.bincount(line.site[is_kept], minlength=line.sites)
            merged = prod(float(flows.passes[site]) / max(int(left[site]), 1) for site in sites)
        rows = [is_kept & (line.site == site) for site in sites]
        returns = len(set(sites)) < len(sites)
        shortest = max(
            window.shortest, returns * 0.001, any(np.diff(sites) == 0) * (window.same_pass + 0.001)
        )
        stops = [(line.time[at], line.plate[at]) for at in rows]
        p = {i: self.model.p[i] for i in range(2, len(sites) + 1)}
        raw, exact, variance = Route.of(stops, shortest, window.longest).estimate(p)
        value = float(exact) * merged
        if self.has_ties and not shortest:  # one time throughout fits the opposite route as well
            backwards = max(float(Route.of(stops, 0, 0).estimate(p)[1]), 0) * self._against(sites)
            value, variance = value - backwards, variance + backwards + (backwards / 2) ** 2
        estimate = self._finished(value, variance, max(raw - float(exact), 0), 0.0, sites)
        return raw, replace(estimate, exact=exact) if estimate.value == float(exact) else estimate

    def _against(self, sites: list[int]) -> float:
        """The share of the traffic along a route that runs the other way."""
        tally, value = self.flows.tally, np.append(self.value[:, 0], 0)
        forth, back = (
            max(min(value[tally.movement_of(*leg)] for leg in pairwise(way)), 0)
            for way in (sites, sites[::-1])
        )
        return float(back / max(forth + back, 1))

    def _finished(
        self, value: float, variance: float, false: float, cut_short: float, sites: list[int]
    ) -> Estimate:
        estimate = Estimate.around(value, sqrt(variance))
        estimate = estimate.widened((cut_short - false) * self.model.p2_error)
        estimate = estimate.doubted(*self.model.doubt.reach(false, cut_short))
        estimate = estimate.doubted(*[Z_95 * self.misfit * false] * 2)
        gain, least, most = self.gains[:, sites].prod(axis=1).tolist()
        if most == 1:
            return estimate
        journeys = max(value, 1.0)
        estimate = estimate.scaled(gain).widened(sqrt(journeys * gain * max(gain - 1, 0)))
        return estimate.doubted(journeys * (gain - least), journeys * (most - gain))


def _bypassing(flows: Flows, odds: Floats) -> Floats:
    """A vehicle misread at one site seems to go straight from the one before to the next."""
    tally, line, matches = flows.tally, flows.tally.timeline, flows.matches
    leg, length = np.full(len(line.time), -1), np.zeros(len(line.time))
    leg[matches.first], length[matches.first] = tally.movements(matches), matches.weight
    goes_on = (leg[matches.first] >= 0) & (leg[matches.second] >= 0)
    first, middle = matches.first[goes_on], matches.second[goes_on]
    # Two legs in a row are one vehicle's only so far as false matches do not explain them.
    kinds, kind = np.unique(leg[first] * len(tally.origins) + leg[middle], return_inverse=True)
    into, out = np.divmod(kinds, len(tally.origins))
    seen, true = flows.raw.counted[:, 0], (flows.raw.counted - flows.chance.counted)[:, 0].clip(0)
    false = (seen[into] * seen[out] - true[into] * true[out]) / flows.passes[tally.origins[out]]
    is_true = np.clip(1 - false / np.bincount(kind, minlength=len(kinds)), 0, 1)
    weight = is_true[kind] * length[first] * length[middle] * odds[line.site[middle]]
    skipping = tally.movements(Steps(first, line.following[middle], weight))
    return tally.by_group(skipping[skipping >= 0], first[skipping >= 0], weight[skipping >= 0])
