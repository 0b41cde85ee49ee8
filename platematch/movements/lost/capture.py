"""Capture rates in a timed log, by site, and by class and period where the counts have them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from platematch.core.arrays import Flags, Floats, Ints
from platematch.core.periods import DAY, HOUR
from platematch.core.survey import Notice, listed, site_key
from platematch.losses.capture import Capture, capture_from
from platematch.movements.walking.timeline import Timeline
from platematch.reading.timed import Log
from platematch.reading.traffic_counts import SitedCounts

_FEWEST_IN_CELL = 10  # counted vehicles; a smaller cell's own rate is mostly noise
_STRAGGLERS = 0.01  # of the sightings, which may fall just outside the counted periods unremarked
_SHORT_Z = 1.0  # a cell may differ by this many standard errors of timing before it is named


@dataclass(frozen=True, eq=False)
class Matched:
    """Counts, matched to the sightings of a timeline."""

    counted: Floats  # by site, in the periods and classes that both have; NaN if there are none
    compared: Floats  # by site, the share of its sightings that those counts cover
    relative: Floats | None
    warnings: list[Notice]

    def capture(self, sites: tuple[str, ...], passes: Floats) -> Capture:
        """`passes` are those that left a row, with a plate and a time or not."""
        whole = self.counted / self.compared.clip(1e-9)
        found = capture_from(sites, whole, passes)
        return replace(found, warnings=[*self.warnings, *found.warnings], relative=self.relative)


def match_counts(counts: SitedCounts, log: Log, line: Timeline) -> Matched:
    """Find each sighting's cell among the counts."""
    counted_period, period, period_warnings = _periods(counts, log, line)
    counted_class, kind, class_warnings = _classes(counts, log, line)
    shape = line.sites, int(counted_period.max(initial=0)) + 1, int(counted_class.max()) + 1
    rows, is_placed = counted_period >= 0, (period >= 0) & (kind >= 0)
    counted_cell = np.ravel_multi_index(
        (counts.site[rows], counted_period[rows], counted_class[rows]), shape
    )
    size = int(np.prod(shape))
    count = np.bincount(counted_cell, counts.count[rows], size).astype(np.float64)
    has_count = (np.bincount(counted_cell, minlength=size) > 0).reshape(shape)
    cell = np.ravel_multi_index((line.site, period.clip(0), kind.clip(0)), shape)
    seen = np.bincount(cell[is_placed], minlength=size).astype(np.float64)

    # A site is compared over the periods that were counted there, whatever the class.
    is_compared = (period >= 0) & has_count.max(axis=2)[line.site, period.clip(0)]
    is_compared &= ~_uncounted_class(counts, log, line, has_count, kind)
    sightings = np.bincount(line.site, minlength=line.sites)
    compared = np.bincount(line.site[is_compared], minlength=line.sites) / sightings.clip(1)
    by_site = np.where(compared > 0, count.reshape(shape).sum(axis=(1, 2)), np.nan)
    warnings = [*period_warnings, *class_warnings]
    warnings += _gaps(log, line, counts, ~is_compared & (period >= 0) & (compared > 0)[line.site])
    if size == line.sites:
        return Matched(by_site, compared, None, warnings)
    warnings += _short_classes(log, counts, count.reshape(shape), seen.reshape(shape), has_count)
    is_own = is_placed & (count[cell] >= _FEWEST_IN_CELL)
    gain = np.maximum(count[cell] / seen[cell].clip(1), 1)
    return Matched(by_site, compared, _relative(line, gain, is_own), warnings)


def _relative(line: Timeline, gain: Floats, is_own: Flags) -> Floats:
    """Gains with a mean of 1 at each site. A sighting with no cell of its own takes that mean."""
    sums, sizes = (np.bincount(line.site[is_own], w, line.sites) for w in (gain[is_own], None))
    mean = (sums / sizes.clip(1)).clip(1)
    return np.where(is_own, gain / mean[line.site], 1.0)


def _periods(counts: SitedCounts, log: Log, line: Timeline) -> tuple[Ints, Ints, list[Notice]]:
    """The period of each count and of each sighting, or -1 where the other has none to match."""
    if counts.times is None or counts.starts is None:
        return np.zeros_like(counts.site), np.zeros_like(line.site), []
    starts, moments = counts.starts, line.time + line.start
    is_dated = all(
        t.has_dates and not (t.day_names and not t.is_in_doubt) for t in (counts.times, log.times)
    )
    if not is_dated and not counts.times.has_clock:
        return np.zeros_like(counts.site), np.zeros_like(line.site), []
    if not is_dated:
        starts, moments = starts % DAY, moments % DAY
    distinct = np.unique(starts[~np.isnan(starts)])
    length = float(np.diff(distinct).min(initial=DAY if len(distinct) < 2 else np.inf))
    length = min(length, DAY) if counts.times.has_clock else DAY
    period = np.searchsorted(distinct, moments, "right") - 1
    period[moments >= distinct[period] + length] = -1
    is_seen = np.bincount(period[period >= 0], minlength=len(distinct)) > 0
    counted = np.searchsorted(distinct, starts).clip(max=len(distinct) - 1)
    counted[~is_seen[counted] | np.isnan(starts)] = -1

    def named(times: Floats) -> str:
        clock = counts.times if not is_dated else log.times
        assert clock
        return listed([clock.text(each, is_dated) for each in times.tolist()], 4)

    problems = []
    if not is_seen.all():
        problems.append(f"no sighting falls in those from {named(distinct[~is_seen])}")
    if (outside := period < 0).mean() > _STRAGGLERS:
        hours = np.unique(moments[outside] // min(length, HOUR)) * min(length, HOUR)
        problems.append(f"{outside.sum():,} sightings, from {named(hours)}, fall in none")
    message = (
        f"The periods of the counts do not match the survey's: {', and '.join(problems)}. Capture "
        "is measured where the two overlap. Check the counts' dates and times, which are taken as "
        "the start of each period."
    )
    return counted, period, [Notice("count_periods", message)] if problems else []


def _classes(counts: SitedCounts, log: Log, line: Timeline) -> tuple[Ints, Ints, list[Notice]]:
    """The class of each count and of each sighting, or -1 for one that was not counted."""
    alike = np.zeros_like(counts.site), np.zeros_like(line.site)
    if counts.classes is None or log.classes is None:
        return *alike, []
    counted = counts.classes.mapped(site_key)
    seen = log.classes.where(line.rows)
    own = np.array(
        [counted.values.index(k) if k in counted.values else -1 for k in map(site_key, seen.values)]
    )
    if own.max() >= 0:
        return counted.codes, own[seen.codes], []
    message = (
        f"The counts' classes, {listed(counts.classes.values, 6)}, are not the survey's, "
        f"{listed(seen.values, 6)}. Each site's counts were added up. Use the same names in both."
    )
    return *alike, [Notice("missing_counts", message)]


def _uncounted_class(
    counts: SitedCounts, log: Log, line: Timeline, has_count: Flags, kind: Ints
) -> Flags:
    """Sightings of a class that their site's counts lack. One with no class was counted in some."""
    lacking: Flags = (kind < 0) | ~has_count.max(axis=1)[line.site, kind.clip(0)]
    if log.classes is None or counts.classes is None:
        return lacking
    is_blank: Flags = np.array([name == log.NO_CLASS for name in log.classes.values])
    return lacking & ~is_blank[log.classes.codes[line.rows]]


def _gaps(log: Log, line: Timeline, counts: SitedCounts, is_lacking: Flags) -> Iterator[Notice]:
    if not is_lacking.any():
        return
    names = log.classes.values if log.classes and counts.classes else [""]
    kinds = log.classes.codes[line.rows] if log.classes and counts.classes else 0 * line.site
    cells = np.unique(line.site[is_lacking] * len(names) + kinds[is_lacking]).tolist()
    lacking = [f"{log.sites[c // len(names)]} {names[c % len(names)]}".strip() for c in cells]
    yield Notice(
        "missing_counts",
        f"The counts lack a class or a period for {is_lacking.sum():,} sightings, of "
        f"{listed(lacking, 6)}. Those take the capture rate of the rest of their site.",
    )


def _short_classes(
    log: Log, counts: SitedCounts, count: Floats, seen: Floats, has_count: Flags
) -> Iterator[Notice]:
    """Classes counted below their sightings, at a site whose whole count is not."""
    if counts.classes is None or count.shape[2] < 2:
        return
    counted, found = count.sum(axis=1), (seen * has_count).sum(axis=1)
    is_short = counted + _SHORT_Z * np.sqrt(found) < found
    is_short &= (counted.sum(axis=1) >= found.sum(axis=1))[:, None]
    spelt = {site_key(name): name for name in counts.classes.values}
    names = [f"{log.sites[s]} {[*spelt.values()][k]}" for s, k in np.argwhere(is_short).tolist()]
    if names:
        yield Notice(
            "low_counts",
            f"There are more sightings than the traffic count for {listed(names, 6)}. Check that "
            "both class vehicles in the same way.",
        )
