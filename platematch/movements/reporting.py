"""Name the figures."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from math import isinf, prod

import numpy as np

from platematch.core.arrays import Flags
from platematch.core.survey import find_sites
from platematch.losses.stage import Losses
from platematch.misreads.hashes import look_hashed
from platematch.movements.advice import notes_on, warnings_on
from platematch.movements.checks.bounds import possible
from platematch.movements.checks.spans import first_and_last
from platematch.movements.counting import Counted
from platematch.movements.record import Band, Chained, JourneyRecord, Movement, Site
from platematch.movements.routes import count_route
from platematch.movements.walking.durations import better_window, times_by_group
from platematch.movements.walking.splits import BOTH, CLASS, PERIOD


def journeys_from(counted: Counted, for_routes: Counted | None = None) -> JourneyRecord:
    """The result. Its routes come from `for_routes`, if they were counted on other sites."""
    log, figures, question = counted.log, counted.figures, counted.question
    line, sites = figures.flows.tally.timeline, _sites(counted)
    window = better_window(figures.flows, counted.is_asked)
    suggested = None if window is None or isinf(window) else window
    origins, destinations = ([log.sites[s] for s in ends] for ends in question.ends(log.sites))
    between = question.asked(log.sites) & ~np.eye(len(log.sites), dtype=np.bool_)
    total, remainder = figures.total(between), figures.remainder(between)
    routes = list(_routes(for_routes or counted))
    on_routes = _sites_on_routes(for_routes, log.sites) if for_routes else []
    record = JourneyRecord(
        sites=[*sites, *on_routes],
        origins=origins,
        destinations=destinations,
        window=question.window,
        movements=list(_movements(counted, sites)),
        by_period=_split(counted, PERIOD, counted.is_asked * counted.splits.has_asked_periods),
        by_class=_split(counted, CLASS, counted.is_asked),
        routes=routes,
        model=counted.plates.model,
        misreads=counted.misreads,
        suggested_window=suggested,
        notes=list(notes_on(counted, suggested)),
        warnings=warnings_on(counted, window is not None and isinf(window), on_routes),
        reading=[*log.pooled.reading, *line.notes, *counted.capture.notes],
        _over_time=partial(_over_time, counted),
        total=total.estimate,
        width=total.width,
        bands=list(_bands(counted, between)),
        unlisted_from={
            n: v for n, v in zip(log.sites, remainder.sum(1).tolist(), strict=True) if v
        },
        unlisted_to={n: v for n, v in zip(log.sites, remainder.sum(0).tolist(), strict=True) if v},
        period=counted.splits.period,
        _crossed=partial(_split, counted, BOTH, counted.is_asked),
        look_hashed=look_hashed(log.plates),
        span=(
            log.times.text(line.start + line.time[0]),
            log.times.text(line.start + line.time[-1]),
        ),
    )

    return possible(record)


def _sites(counted: Counted) -> list[Site]:
    log, flows, capture = counted.log, counted.figures.flows, counted.capture
    distinct, spans = flows.distinct, first_and_last(flows.tally.timeline)
    passed = flows.passes * counted.figures.losses.gains(0.0)
    return [
        Site(
            name,
            int(flows.sightings[site]),
            int(distinct[site]),
            int(log.unread[site]),
            int(log.untimed[site]),
            float(flows.sightings[site] - flows.passes[site]),
            first=log.times.text(spans[site, 0]) if flows.sightings[site] else None,
            last=log.times.text(spans[site, 1]) if flows.sightings[site] else None,
            passed=float(passed[site]),
            count=capture.counts[site],
            capture=capture.rates[site],
        )
        for site, name in enumerate(log.sites)
    ]


def _sites_on_routes(counted: Counted, known: Sequence[str]) -> list[Site]:
    names = [name for route in counted.question.routes for name in route]
    on_routes = {site for name in names for site in find_sites([name], counted.log.sites)}
    return [s for at, s in enumerate(_sites(counted)) if at in on_routes and s.name not in known]


def _movements(counted: Counted, sites: Sequence[Site]) -> Iterator[Movement]:
    figures, flows = counted.figures, counted.figures.flows
    usable = [s.sightings / max(s.sightings + s.unread + s.untimed, 1) for s in sites]
    for_unread = Losses(usable).gains()
    for each in np.flatnonzero(counted.is_asked).tolist():
        a, b = flows.tally.origins[each], flows.tally.destinations[each]
        estimate, gain = figures.estimate(each), prod((for_unread[a], for_unread[b]))
        yield Movement(
            sites[a].name,
            sites[b].name,
            round(flows.raw.counted[each, 0]),
            estimate,
            estimate.value / sites[a].traffic if sites[a].traffic > 0 else None,
            counted.times.get(each),
            estimate.value * gain if gain > 1 else None,
            expanded=figures.expanded(each),
        )


def _over_time(counted: Counted, movements: Sequence[Movement]) -> list[Movement]:
    tally, names = counted.figures.flows.tally, counted.log.sites
    wanted = {(each.origin, each.destination) for each in movements}
    ends = zip(tally.origins.tolist(), tally.destinations.tolist(), strict=True)
    return _split(counted, PERIOD, np.array([(names[a], names[b]) in wanted for a, b in ends]))


def _split(counted: Counted, key: str, is_wanted: Flags) -> list[Movement]:
    """These movements in each period, or each class."""
    if key not in counted.splits.groups or not is_wanted.any():
        return []
    figures, flows, names = counted.figures, counted.figures.flows, counted.log.sites
    tally, line, split = flows.tally, flows.tally.timeline, counted.splits.groups[key]
    index = list(counted.splits.groups).index(key)
    start, times = int(tally.columns[index]), times_by_group(flows, index)
    reads = np.bincount(split.codes * line.sites + line.site, None, len(split.values) * line.sites)
    passes = reads.reshape(-1, line.sites) * flows.passes / np.maximum(flows.sightings, 1)
    wanted = np.flatnonzero(is_wanted).tolist()
    return [
        Movement(
            names[tally.origins[each]],
            names[tally.destinations[each]],
            round(flows.raw.counted[each, start + group]),
            estimate := figures.estimate(each, start + group),
            estimate.value / traffic if (traffic := passes[group, tally.origins[each]]) else None,
            times.get((each, group)),
            group=name,
            expanded=figures.expanded(each, start + group),
        )
        for group, name in enumerate(split.values)
        for each in wanted
    ]


def _routes(counted: Counted) -> Iterator[Chained]:
    question, sites = counted.question, counted.log.sites
    for index, route in enumerate(question.routes):
        stops = [find_sites([name], sites) for name in route]
        names = [name if s[1:] else sites[s[0]] for name, s in zip(route, stops, strict=True)]
        legs = question.legs[index] if question.legs else ()
        yield Chained(names, *count_route(counted.figures, stops, legs), legs)


def _bands(counted: Counted, between: Flags) -> Iterator[Band]:
    question, first = counted.question, int(counted.figures.flows.tally.columns[-1])
    edges = [question.window.shortest, *question.bands, question.window.longest]
    for column, (start, end) in enumerate(pairwise(edges) if question.bands else (), first):
        yield Band(start, end, counted.figures.total(between, column).estimate)
