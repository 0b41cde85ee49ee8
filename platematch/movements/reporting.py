"""Name the figures, and say what a reader needs to know of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import isinf

import numpy as np

from platematch.misreads.warnings import misread_warnings
from platematch.movements.clocks import clock_warning
from platematch.movements.counting import Counted
from platematch.movements.durations import better_window
from platematch.movements.result import Chained, Journeys, Movement, Site
from platematch.periods import MINUTE, duration_text
from platematch.survey import Notice, find_sites

_OF_MISREADS = {"too_many_plates", "plate_mix"}  # misreads make odd plates, which explains these
_SATURATED = 4  # the mean weight of a match


def journeys_from(counted: Counted) -> Journeys:
    """The result."""
    log, flows, question = counted.log, counted.figures.flows, counted.question
    sites, splits = _sites(counted), _split_movements(counted)
    window = better_window(flows, counted.is_asked)
    suggested = None if window is None or isinf(window) else window
    origins, destinations = ([log.sites[s] for s in ends] for ends in question.ends(log.sites))
    routes = [[find_sites([name], log.sites)[0] for name in route] for route in question.routes]
    return Journeys(
        sites=sites,
        origins=origins,
        destinations=destinations,
        window=question.window,
        movements=list(_movements(counted, sites)),
        by_period=splits.get("period", []),
        by_class=splits.get("class", []),
        routes=[Chained([log.sites[s] for s in r], *counted.figures.through(r)) for r in routes],
        model=counted.plates.model,
        misreads=counted.misreads,
        suggested_window=suggested,
        notes=list(_notes(counted, sites, suggested)),
        warnings=list(_warnings(counted, is_cut_off=window is not None and isinf(window))),
        reading=log.pooled.reading,
        _over_time=partial(_over_time, counted),
    )


def _sites(counted: Counted) -> list[Site]:
    log, flows = counted.log, counted.figures.flows
    columns = (flows.sightings.astype(np.int64), flows.distinct, log.unread, log.untimed)
    repeats = flows.sightings - flows.passes
    return list(map(Site, log.sites, *(each.tolist() for each in (*columns, repeats))))


def _movements(counted: Counted, sites: Sequence[Site]) -> Iterator[Movement]:
    flows = counted.figures.flows
    usable = [s.sightings / max(s.sightings + s.unread + s.untimed, 1) for s in sites]
    for each in np.flatnonzero(counted.is_asked).tolist():
        a, b = flows.tally.origins[each], flows.tally.destinations[each]
        estimate, seen = counted.figures.estimate(each), usable[a] * usable[b]
        yield Movement(
            sites[a].name,
            sites[b].name,
            round(flows.raw.counted[each, 0]),
            estimate,
            estimate.value / sites[a].traffic if sites[a].traffic > 0 else None,
            counted.times.get(each),
            estimate.value / seen if 0 < seen < 1 else None,
        )


def _over_time(counted: Counted, movements: Sequence[Movement]) -> list[Movement]:
    tally, names = counted.figures.flows.tally, counted.log.sites
    if not movements:
        return []
    wanted = {(each.origin, each.destination) for each in movements}
    ends = zip(tally.origins.tolist(), tally.destinations.tolist(), strict=True)
    is_wanted = np.array([(names[a], names[b]) in wanted for a, b in ends], dtype=np.bool_)
    return _split_movements(replace(counted.by_some_period(), is_asked=is_wanted))["period"]


def _split_movements(counted: Counted) -> dict[str, list[Movement]]:
    flows, names = counted.figures.flows, counted.log.sites
    tally, line = flows.tally, flows.tally.timeline
    found = {}
    for (key, split), start in zip(counted.splits.items(), tally.columns.tolist(), strict=False):
        size = len(split.values) * line.sites
        reads = np.bincount(split.codes * line.sites + line.site, minlength=size)
        passes = reads.reshape(-1, line.sites) * flows.passes / np.maximum(flows.sightings, 1)
        found[key] = [
            Movement(
                names[tally.origins[each]],
                names[tally.destinations[each]],
                round(flows.raw.counted[each, start + group]),
                estimate := counted.figures.estimate(each, start + group),
                estimate.value / traffic
                if (traffic := passes[group, tally.origins[each]])
                else None,
                group=name,
            )
            for group, name in enumerate(split.values)
            for each in np.flatnonzero(counted.is_asked).tolist()
        ]
    return found


def _notes(counted: Counted, sites: Sequence[Site], suggested: float | None) -> Iterator[str]:
    window, flows = counted.question.window, counted.figures.flows
    yield (
        "A movement is a sighting whose vehicle is next seen at that destination, within "
        f"{window}. From a site to itself, it is a stay."
    )
    if flows.has_repeats:
        yield (
            f"About {sum(s.repeated_reads for s in sites):,.0f} sightings were repeated reads "
            f"of one pass, within {duration_text(window.same_pass)}. They count neither as stays "
            "nor as traffic."
        )
    if suggested:
        gain = " That would narrow the intervals." * bool(flows.p2)
        yield f"Nearly every journey would fit --within {duration_text(suggested)}.{gain}"
    if any(site.unread + site.untimed for site in sites):
        yield (
            "A journey is missed if either end has no readable plate or time. The tables also give "
            "each count scaled up for that, as if those fell at random."
        )
    if (tick := flows.tally.timeline.tick) >= MINUTE:
        yield f"Times were kept to {duration_text(tick)}, so journey times are no finer than that."


def _warnings(counted: Counted, is_cut_off: bool) -> Iterator[Notice]:
    log, flows, window = counted.log, counted.figures.flows, counted.question.window
    tick = flows.tally.timeline.tick
    yield from log.pooled.warnings
    is_misread = bool(counted.misreads and counted.misreads.is_evident and counted.misreads.rate)
    yield from (w for w in counted.plates.warnings if not is_misread or w.code not in _OF_MISREADS)
    yield from misread_warnings(counted.misreads, log.sites, counted.confusion)
    risk = np.log(flows.matches.weight.mean()) if len(flows.matches.weight) else 0.0
    if risk * counted.plates.model.doubt.most > np.log(_SATURATED):
        yield Notice(
            "saturation",
            f"Most possible plates pass within {duration_text(window.longest)}, so false matches "
            "swamp the slower journeys, and their counts may be too low. Narrow --within, "
            "or record more of each plate.",
        )
    if counted.figures.misfit:
        yield Notice(
            "too_few_matches",
            f"Some sites match about {counted.figures.misfit:.0%} less often than chance would "
            "make them, so their plates differ or the model is out. The intervals allow for that.",
        )
    if is_cut_off and tick <= window.longest / 2:
        yield Notice(
            "short_window",
            f"Many journeys take nearly {duration_text(window.longest)}, so slower ones are being "
            "missed. Widen --within.",
        )
    if counted.tied:
        yield Notice(
            "tied_times",
            f"About {counted.tied:,.0f} journeys begin and end at the same recorded time. Their "
            "directions were inferred from the other journeys, and the intervals allow for that. "
            "If sites are only entries or exits, say so with --from and --to.",
        )
    if tick > window.longest / 2:
        yield Notice(
            "short_window",
            f"Times were kept only to {duration_text(tick)}, so a quick journey can seem to take "
            f"that long. Make --within at least {duration_text(2 * tick)}.",
        )
    if (not counted.tied or tick < MINUTE) and not counted.figures.misfit:
        yield from filter(None, [_clock_warning(counted)])


def _clock_warning(counted: Counted) -> Notice | None:
    log, flows, tally = counted.log, counted.figures.flows, counted.figures.flows.tally
    origins, destinations = counted.question.ends(log.sites)
    roles = np.isin(np.arange(len(log.sites)), destinations).astype(np.float64)
    roles[origins] -= 1
    timed = {
        (int(tally.origins[each]), int(tally.destinations[each])): (flows.value[each, 0], times)
        for each, times in counted.times.items()
        if counted.figures.estimate(each).low > flows.value[each, 0] / 3  # else its times mislead
    }
    return clock_warning(timed, log.sites, roles, tally.timeline.tick)
