"""Journeys between sites, from the times of sightings."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import Any, NamedTuple

from platematch.api.showing import Showable
from platematch.core.survey import by_name, find_sites
from platematch.misreads.rates import rates_by_name
from platematch.models.choice import ModelOptions
from platematch.movements.counting import count_journeys
from platematch.movements.question import Question, band_edges, leg_windows, listed_routes
from platematch.movements.record import JourneyRecord
from platematch.movements.reporting import journeys_from
from platematch.movements.window import Window
from platematch.reading import Files
from platematch.reading.counts import CountOptions
from platematch.reading.options import ReadOptions, parted
from platematch.reading.timed import SITE_LIMIT, Log, ScannedLog, scanned_log


class Journeys(Showable, JourneyRecord):
    """Who went where, and how long they took. `total` is the answer."""


def journeys(
    data: Any,
    *,
    within: Any = "1h",
    origins: Sequence[str] | None = None,
    destinations: Sequence[str] | None = None,
    route: Sequence[str] | Sequence[Sequence[str]] = (),
    by: str | None = None,
    clock_offsets: Mapping[str, Any] | None = None,
    same_pass: Any = "30s",
    bands: Any = (),
    legs: Any = (),
    misread_rate: Any = None,
    **options: Any,
) -> Journeys:
    """Count the vehicles that went from each site to each other, and how long they took.

    `data` is a path, a list of paths or a data frame. `route` lists sites in order, or is a list
    of such lists, and `legs` gives each leg its own window. `bands` splits the total by journey
    time. The plate model, `misread_rate`, `counts` and the other keywords are those of `analyse`,
    except that `per` splits the movements by period of departure.
    """
    routes, window = listed_routes(route), Window.of(within, same_pass)
    by_time = band_edges(bands), leg_windows(legs, len(routes))
    question = Question(window, origins, destinations, routes, by, clock_offsets or {}, *by_time)
    stated, reading, traffic = parted(options, ModelOptions, ReadOptions, CountOptions)
    is_paths = isinstance(data, list | tuple) and all(isinstance(f, str | PathLike) for f in data)
    source = Files(data) if is_paths else data

    with scanned_log(source, reading, by, traffic.counts is not None) as scanned:
        ends = question.reading(reading, with_routes=False)
        jobs = [_job(scanned, question, stated, ends, misread_rate, traffic)]
        if routes and ends.sites != reading.sites:
            # Routes are counted on the whole survey, so they and the matrix leave each other be.
            whole = reading if len(scanned.sites) <= SITE_LIMIT else question.reading(reading)
            plain = replace(question, origins=None, destinations=None, by=None, bands=())
            rates, counts = jobs[0].misread_rate, jobs[0].counts
            jobs.append(_job(scanned, plain, stated, replace(whole, per=None), rates, counts))
    del scanned  # a large log has no memory to spare, so each stage's arrays are let go
    counted = [
        count_journeys(
            job.logs.pop(), job.question, stated, job.reading, job.misread_rate, job.counts
        )
        for job in jobs
    ]
    return Journeys(**vars(journeys_from(*counted)))


class _Job(NamedTuple):
    """One count, with the options that concern its sites."""

    logs: list[Log]  # one, which the count takes over
    question: Question
    reading: ReadOptions
    misread_rate: Any
    counts: CountOptions


def _job(
    scanned: ScannedLog,
    question: Question,
    stated: ModelOptions,
    reading: ReadOptions,
    misread_rate: Any,
    counts: CountOptions,
) -> _Job:
    log = scanned.log(stated.reading(reading), stated.apart or ())
    if reading.sites is not None:  # any more were read to calibrate on
        log = log.first_sites(len(find_sites(reading.sites, log.sites)))
    question = replace(question, clock_offsets=_only(question.clock_offsets, log.sites, scanned))
    rates = rates_by_name(misread_rate, log.sites, scanned.sites)
    counted = counts.counts
    if isinstance(counted, list | tuple):
        counted = by_name(counted, log.sites, scanned.sites, "counts")
    return _Job([log], question, reading, rates or misread_rate, replace(counts, counts=counted))


def _only(values: Mapping[str, Any], sites: Sequence[str], scanned: ScannedLog) -> dict[str, Any]:
    """The entries for these sites. The others must be for sites that the survey has."""
    named = by_name(values, sites, scanned.sites, "clock offsets") if values else {}
    return {name: value for name, value in named.items() if name in sites}
