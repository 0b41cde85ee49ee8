"""From a survey to a result: tally, plate model, checks, estimates, losses, recommendation."""

import logging
from dataclasses import replace
from typing import Any

import numpy as np

from platematch.analysis.allowance import allow_for_losses
from platematch.analysis.record import EstimateRecord
from platematch.analysis.solution import solve
from platematch.api.showing import Showable
from platematch.core.parking import read_spaces
from platematch.core.survey import Seen, Survey
from platematch.losses.capture import Capture, capture_of
from platematch.models.choice import ModelOptions, choose_model
from platematch.reading import as_survey
from platematch.reading.options import CountOptions, ReadOptions, parted

_LONG_WORK = 200_000  # distinct plates, or sets of sites

_log = logging.getLogger(__name__)


class Result(Showable, EstimateRecord):
    """Estimates of the vehicles seen at every site. `expanded` is the answer."""


def analyse(
    data: Any, *, misread_rate: Any = None, spaces: int | None = None, **keywords: Any
) -> Result:
    """Estimate the vehicles seen at every site.

    `data` is a mapping of site names to plates, a list of lists of plates, a data frame, a path,
    or what `read_survey` returns. `misread_rate` is a rate or a range, or one for each site; with
    none, it is measured. `counts` are independent traffic counts: a path, a data frame, or a
    mapping by site. `spaces` are those of a parking beat.

    Give at most one plate model, as `classes`, `pattern`, `p`, `shares`, `apart` or `full_plates`;
    with none, one is fitted. Other keywords, such as `keep`, are those of `read_survey`.
    """
    stated, options, counts = parted(keywords, ModelOptions, ReadOptions, CountOptions)
    survey = as_survey(data, stated.reading(options), with_times=counts.counts is not None)
    if read_spaces(spaces) and not survey.is_beat:
        raise ValueError(
            "--spaces is for parking; give --layout beat, or use `journeys` for entries and exits"
        )
    _announce(survey)
    modelled = choose_model(survey, stated, options)
    capture = Capture.unknown(len(modelled.survey.sites))
    if counts.counts is not None:
        capture = _capture(counts, modelled.survey, options)
        noted = replace(modelled.survey, reading=(*survey.reading, *capture.notes))
        modelled = replace(modelled, survey=noted)
    solution = solve(modelled)
    allowance = allow_for_losses(solution, misread_rate, capture)
    return Result.of(solution, allowance, capture, read_spaces(spaces))


def _capture(counts: CountOptions, survey: Survey, options: ReadOptions) -> Capture:
    sites, rows = survey.sites, (survey.sightings + survey.unread).astype(float)
    seen = survey.seen.at(sites) if survey.seen else Seen(sites, np.arange(len(sites)), rows)
    return capture_of(counts, options, seen, survey.other_sites, None).of_passes(sites, rows)


def _announce(survey: Survey) -> None:
    plates, sites = len(survey.plates), len(survey.sites)
    if max(plates, 1 << sites) > _LONG_WORK:
        _log.info("Estimating from %s distinct plates at %d sites", f"{plates:,}", sites)
