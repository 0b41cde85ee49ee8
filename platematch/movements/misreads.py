"""Measure misreads from the times: near matches that are a journey's time apart.

Near matches at other lags are the control, which takes in fleets and uneven plates as they are.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt

import numpy as np

from platematch.arrays import Flags, Floats, Ints, Texts
from platematch.estimators.estimate import Z_95
from platematch.misreads.culprits import frequent_pairs
from platematch.misreads.edits import (
    CROSSED,
    KINDS,
    TWO_WRONG,
    WRONG,
    Spelt,
    edits_of,
    near_matches,
)
from platematch.misreads.pooling import Odds, all_kinds, as_rate, by_kind, is_evident
from platematch.misreads.rates import Misreads
from platematch.movements.chains import Stop
from platematch.movements.durations import JourneyTimes
from platematch.movements.flows import Flows
from platematch.near import equal_keys

_MOST_SIGHTINGS, _MOST_MOVEMENTS = 30_000, 100
_CONTROL_REACH = 4  # the control takes in lags up to this many times the slowest journey
_CHANCE_ERROR, _METHOD_ERROR = 0.02, 0.1
_TYPICAL_ODDS = 0.06
_SITE_Z = 3.5


@dataclass(frozen=True, eq=False)
class _Bands:
    """Some movements, each with the lags that hold most of its journeys."""

    movements: Ints
    origins: Ints
    destinations: Ints
    earliest: Floats
    latest: Floats
    index: Ints  # by origin and destination, a movement's place here, or -1

    def of(self, origins: Ints, destinations: Ints, lags: Floats) -> tuple[Ints, Flags]:
        """Each pair's band, or -1, and whether its lag is in it."""
        band = self.index[origins, destinations]
        return band, (band >= 0) & (lags >= self.earliest[band]) & (lags <= self.latest[band])


def measure_from_times(
    flows: Flows, times: Mapping[int, JourneyTimes], plates: Texts
) -> Misreads | None:
    """None if no movement has journeys enough, or the plates are too long to have been read."""
    line = flows.tally.timeline
    if (bands := _bands(flows, times)) is None:
        return None
    at_sites = np.flatnonzero(np.isin(line.site, [bands.origins, bands.destinations]))
    spare = max(len(at_sites) - _MOST_SIGHTINGS, 0) // 2
    used = np.zeros(len(line.time), dtype=np.bool_)
    used[at_sites[spare : len(at_sites) - spare]] = True
    used &= ~_shuttling(flows)
    leaving, arriving, journeys, visible = _unmatched(flows, bands, used)

    codes, own = np.unique(line.plate[np.append(leaving, arriving)], return_inverse=True)
    spelt = Spelt.of(plates[codes])
    if not len(leaving) or not len(arriving) or not spelt.usual_lengths:
        return None
    reach = _CONTROL_REACH * float(bands.latest.max())
    first, second, kind, characters = _near_sightings(
        spelt,
        line.time[leaving],
        own[: len(leaving)],
        line.time[arriving],
        own[len(leaving) :],
        reach,
    )
    first, second = leaving[first], arriving[second]
    band, inside = bands.of(
        line.site[first], line.site[second], line.time[second] - line.time[first]
    )
    compared, controls = _comparisons(flows, bands, leaving, arriving, reach)
    # A journey a little outside its band is neither evidence nor control.
    lags, margin = line.time[second] - line.time[first], bands.latest - bands.earliest
    is_control = (band >= 0) & ((lags < -line.tick) | (lags > (bands.latest + margin)[band]))

    size = len(KINDS), len(journeys)
    observed = np.bincount(kind[inside] * size[1] + band[inside], minlength=size[0] * size[1])
    in_control = np.bincount(kind[is_control], minlength=size[0])
    chance = np.outer(in_control / max(controls.sum(), 1), compared)
    excess, exposure = observed.reshape(size) - chance, 2 * journeys * visible
    weight = exposure / (chance.sum(axis=0) / _TYPICAL_ODDS + 2 * exposure + 1e-9)
    if (total := float(weight @ exposure)) <= 0:
        return None
    variance = chance @ weight**2 + (chance @ weight) ** 2 * (
        1 / (in_control + 1) + _CHANCE_ERROR**2
    )
    found = [
        (name, 0, Odds(float(excess[k] @ weight) / total, float(variance[k]) / total**2))
        for k, name in enumerate(KINDS)
        if observed.reshape(size)[k].any() or in_control[k]
    ]
    one = float(weight.max()) / total
    kinds = by_kind(found)
    odds, _ = all_kinds(kinds)
    se = sqrt(
        odds.variance + one * (max(odds.value, 0) + 1.5 * one) + (_METHOD_ERROR * odds.value) ** 2
    )
    evident = is_evident(found, one) and odds.value > 0
    rate, low, high = (as_rate(odds.value + z * se) for z in (0, -Z_95, Z_95))
    worst, relative = _worst_site(
        bands, excess.sum(axis=0), observed.reshape(size).sum(axis=0), exposure, line.sites
    )
    is_character = inside & (kind <= KINDS.index(CROSSED))
    return Misreads(
        "measured",
        rate,
        low,
        max(high, as_rate(se)),
        [as_rate(odds.value * each) for each in relative] if evident else [rate] * line.sites,
        evident,
        by_kind={name: max(each.value, 0) * (1 - rate) for name, each in kinds.items()},
        confusions=frequent_pairs(characters[is_character], spelt.characters) if evident else (),
        worst_site=worst if evident else None,
    )


def _bands(flows: Flows, times: Mapping[int, JourneyTimes]) -> _Bands | None:
    """The busiest movements, as far as their sites' sightings over a few journeys can be taken."""
    tally, chosen, sites = flows.tally, list[int](), set[int]()
    duration = max(float(tally.timeline.time[-1]), 1.0)
    for each in sorted(times, key=lambda each: -flows.value[each, 0])[:_MOST_MOVEMENTS]:
        more = sites | {tally.origins[each], tally.destinations[each]}
        needed = min(2 * _CONTROL_REACH * times[each].p85 / duration, 1)
        if (
            not chosen
            or more == sites
            or flows.sightings[list(more)].sum() * needed <= _MOST_SIGHTINGS
        ):
            chosen, sites = [*chosen, each], more
    if not chosen:
        return None
    origins, destinations = tally.origins[chosen], tally.destinations[chosen]
    index = np.full((tally.timeline.sites,) * 2, -1)
    index[origins, destinations] = np.arange(len(chosen))
    earliest, latest = np.array([times[each].percentiles[[2, 92]] for each in chosen]).T
    half = tally.timeline.tick / 2
    return _Bands(np.array(chosen), origins, destinations, earliest - half, latest + half, index)


def _shuttling(flows: Flows) -> Flags:
    """The sightings of unusually busy plates, whose misreads would nearly match at every lag."""
    line = flows.tally.timeline
    visits = np.bincount(line.plate)[line.plate]
    usual = float(np.median(visits)) + 1
    return visits > usual + 4 * sqrt(usual)


def _unmatched(flows: Flows, bands: _Bands, used: Flags) -> tuple[Ints, Ints, Floats, float]:
    """The departures and arrivals that no likely journey accounts for; each band's journeys; and
    the chance that no false match hides either end of a journey that was misread."""
    tally, line, matches = flows.tally, flows.tally.timeline, flows.matches
    kept = used[matches.first] | used[matches.second]
    first, second = matches.first[kept], matches.second[kept]
    lags = line.time[second] - line.time[first]
    band, inside = bands.of(line.site[first], line.site[second], lags)
    is_repeat = tally.window.is_repeat(lags, line.site[first] == line.site[second])
    closed = inside | (is_repeat & flows.has_repeats)
    leaving, arriving = (
        used & np.isin(line.site, bands.origins),
        used & np.isin(line.site, bands.destinations),
    )
    before = leaving.sum(), arriving.sum()
    leaving[first[closed]] = arriving[second[closed]] = False

    edges, rows = tally.edges, tally.timed_row[bands.movements]
    false = np.array(
        [
            np.diff(
                np.interp([low, high], edges, np.append(0, np.cumsum(flows.chance.by_lag[row])))
            )[0]
            for row, low, high in zip(rows, bands.earliest, bands.latest, strict=True)
        ]
    )
    share = (
        np.bincount(line.site[used], minlength=line.sites)[bands.origins]
        / flows.sightings[bands.origins]
    )
    whole = inside & used[first] & used[second]
    weighted = np.bincount(band[whole], matches.weight[kept][whole], len(false))
    hidden = float(false @ share)
    visible = float(np.prod([max(1 - hidden / max(count, 1), 0.1) for count in before]))
    return (
        np.flatnonzero(leaving),
        np.flatnonzero(arriving),
        np.maximum(weighted - false * share, 0),
        visible,
    )


def _near_sightings(
    spelt: Spelt, left: Floats, leaving: Ints, arrived: Floats, arriving: Ints, reach: float
) -> tuple[Ints, Ints, Ints, Ints]:
    """Departures and arrivals within reach whose plates nearly match; the kind; the characters."""
    found = [np.zeros((0, 5), dtype=np.int64)]
    for length in spelt.usual_lengths:
        for edit in edits_of(length):
            if edit.kind == TWO_WRONG or (read := spelt.groups.get(len(edit.source))) is None:
                continue
            true = spelt.groups[length]
            first, second = near_matches(edit, true, read)
            at = edit.unlike[0] if edit.kind in (WRONG, CROSSED) else (0, 0)
            kind = np.full(len(first), KINDS.index(edit.kind))
            rest = kind, true.symbols[first, at[1]], read.symbols[second, at[0]]
            found.append(np.column_stack([true.rows[first], read.rows[second], *rest]))
            if len(edit.source) not in spelt.usual_lengths:  # the departure may be the misread
                found.append(np.column_stack([read.rows[second], true.rows[first], *rest]))
    pairs = np.concatenate(found)
    pair, departure = equal_keys(pairs[:, 0].astype(np.uint64), leaving.astype(np.uint64))
    time = np.rint(left[departure] * 1000).astype(np.int64)
    stop, span = Stop(np.rint(arrived * 1000).astype(np.int64), arriving), int(reach * 1000)
    query, arrival = stop.showing(pairs[pair, 1], time - span, time + span)
    return departure[query], arrival, pairs[pair[query], 2], pairs[pair[query], 3:]


def _comparisons(
    flows: Flows, bands: _Bands, leaving: Ints, arriving: Ints, reach: float
) -> tuple[Floats, Floats]:
    """For each band, the pairs of a departure and an arrival in it, and in its control."""
    line, counts = flows.tally.timeline, []
    for a, b, low, high in zip(
        bands.origins, bands.destinations, bands.earliest, bands.latest, strict=True
    ):
        left, came = (
            line.time[leaving[line.site[leaving] == a]],
            line.time[arriving[line.site[arriving] == b]],
        )
        lags = (
            low - 1e-4,
            high,
            -reach - 1e-4,
            -line.tick - 1e-4,
            min(2 * high - low, reach),
            reach,
        )
        within = [np.searchsorted(came, left + lag, "right").sum() for lag in lags]
        counts.append([within[1] - within[0], within[3] - within[2] + within[5] - within[4]])
    compared, controls = np.array(counts, dtype=np.float64).T
    return compared, controls


def _worst_site(
    bands: _Bands, excess: Floats, observed: Floats, exposure: Floats, sites: int
) -> tuple[int | None, list[float]]:
    """A site whose journeys are misread far more than the rest; and each site's relative odds."""
    best: tuple[float, int | None, float, float] = (_SITE_Z, None, 1.0, 1.0)
    mean = max(float(excess.sum() / exposure.sum()), 1e-12)
    for site in np.unique([bands.origins, bands.destinations]).tolist():
        mine = (bands.origins == site) | (bands.destinations == site)
        if not exposure[mine].any() or not exposure[~mine].any():
            continue
        own, rest = (float(excess[part].sum() / exposure[part].sum()) for part in (mine, ~mine))
        noise = sqrt(
            sum((observed[part].sum() + 1) / exposure[part].sum() ** 2 for part in (mine, ~mine))
        )
        if own > 1.5 * rest and (own - rest) / noise > best[0]:
            best = (own - rest) / noise, site, (2 * own - max(rest, 0)) / mean, max(rest, 0) / mean
    return best[1], [best[2] if site == best[1] else best[3] for site in range(sites)]
