"""Journeys between sites, from the times of sightings."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any

from platematch.api.showing import Showable
from platematch.core.parking import read_spaces
from platematch.core.survey import by_name, find_sites
from platematch.misreads.rates import rates_by_name
from platematch.models.choice import ModelOptions
from platematch.movements.counting import count_journeys
from platematch.movements.question import (
    Question,
    band_edges,
    departures,
    leg_windows,
    listed_routes,
    merged_classes,
)
from platematch.movements.record import JourneyRecord
from platematch.movements.reporting import journeys_from
from platematch.movements.window import Window
from platematch.reading import Files
from platematch.reading.options import CountOptions, ReadOptions, parted
from platematch.reading.timed import SITE_LIMIT, Log, ScannedLog, scanned_log
from platematch.reading.zones import read_zones


class Journeys(Showable, JourneyRecord):
    """Who went where, and how long they took. `total` is the answer."""


def journeys(
    data: Any,
    *,
    within: Any = None,
    origins: Sequence[str] | None = None,
    destinations: Sequence[str] | None = None,
    route: Sequence[str] | Sequence[Sequence[str]] = (),
    by: str | None = None,
    merge: Any = None,
    chains: bool = False,
    spaces: int | None = None,
    zones: Any = None,
    departing: Any = None,
    clock_offsets: Mapping[str, Any] | None = None,
    same_pass: Any = "30s",
    bands: Any = (),
    legs: Any = (),
    misread_rate: Any = None,
    **options: Any,
) -> Journeys:
    """Count the vehicles that went from each site to each other, and how long they took.

    `data` is a path, a list of paths or a data frame. docs/journeys.md explains each keyword. The
    plate model, `misread_rate`, `counts` and the other keywords are those of `analyse`, except that
    `per` splits the movements by period of departure.
    """
    within = ("24h" if spaces else "1h") if within is None else within
    routes, window = listed_routes(route), Window.of(within, same_pass)
    question = Question(
        window,
        origins,
        destinations,
        routes,
        by,
        clock_offsets or {},
        band_edges(bands),
        leg_windows(legs, len(routes)),
        merged_classes(merge),
        chains,
        read_spaces(spaces),
        departures(departing),
    )
    stated, reading, counts = parted(options, ModelOptions, ReadOptions, CountOptions)
    is_paths = isinstance(data, list | tuple) and all(isinstance(f, str | PathLike) for f in data)
    source = Files(data) if is_paths else data
    with scanned_log(source, reading, by, counts.counts is not None) as scanned:
        jobs = [(question, question.reading(reading, with_routes=False))]
        if (routes or chains) and jobs[0][1].sites != reading.sites:
            # Routes are counted on the whole survey, so they and the matrix leave each other be.
            whole = reading if len(scanned.sites) <= SITE_LIMIT else question.reading(reading)
            jobs.append((replace(question, by=None, bands=()), replace(whole, per=None)))
        logs, every = [_log(scanned, stated, each) for _, each in jobs], scanned.sites
    del scanned  # a large log has no memory to spare, so each stage's arrays are let go
    chosen = logs[0].sites
    offsets = by_name(question.clock_offsets, chosen, every, "clock offsets")
    rates = rates_by_name(misread_rate, chosen, every) or misread_rate
    if isinstance(counts.counts, list | tuple):
        counts = replace(counts, counts=by_name(counts.counts, chosen, every, "counts"))
    zoned = None if zones is None else read_zones(zones, chosen, reading.encoding)
    counted = [
        count_journeys(
            logs.pop(0),
            replace(asked, clock_offsets=offsets),
            stated,
            each,
            rates,
            counts,
            asked is question,
        )
        for asked, each in jobs
    ]
    return Journeys(
        **vars(journeys_from(counted[0], counted[-1], question.to_dict(reading), zoned))
    )


def _log(scanned: ScannedLog, stated: ModelOptions, reading: ReadOptions) -> Log:
    """Any further sites are read only to calibrate on."""
    log = scanned.log(stated.reading(reading), stated.apart or ())
    return (
        log if reading.sites is None else log.first_sites(len(find_sites(reading.sites, log.sites)))
    )
