"""From a survey to a result: tally, plate model, checks, estimates, losses, recommendation."""

import logging
from typing import Any

from platematch.analysis.allowance import allow_for_losses
from platematch.analysis.record import EstimateRecord
from platematch.analysis.solution import solve
from platematch.api.showing import Showable
from platematch.core.survey import Survey
from platematch.losses.capture import Capture, capture_from
from platematch.models.choice import choose_model, model_and_reading
from platematch.reading import as_survey
from platematch.reading.options import ReadOptions
from platematch.reading.traffic_counts import read_counts

_LONG_WORK = 200_000  # distinct plates, or sets of sites

_log = logging.getLogger(__name__)


class Result(Showable, EstimateRecord):
    """Estimates of the vehicles seen at every site. `expanded` is the answer."""


def analyse(data: Any, *, misread_rate: Any = None, counts: Any = None, **keywords: Any) -> Result:
    """Estimate the vehicles seen at every site.

    `data` is a mapping of site names to plates, a list of lists of plates, a data frame, a path,
    or what `read_survey` returns. `misread_rate` is a rate or a range, or one for each site; with
    none, it is measured. `counts` are independent traffic counts: a path, a data frame, or a
    mapping by site.

    Give at most one plate model, as `classes`, `pattern`, `p`, `shares`, `apart` or `full_plates`;
    with none, one is fitted. Other keywords, such as `keep`, are those of `read_survey`.
    """
    stated, options = model_and_reading(keywords)
    survey = as_survey(data, stated.reading(options))
    _announce(survey)
    modelled = choose_model(survey, stated, options)
    capture = None if counts is None else _capture(counts, modelled.survey, options)
    solution = solve(modelled)
    return Result.of(solution, allow_for_losses(solution, misread_rate, capture))


def _capture(counts: Any, survey: Survey, options: ReadOptions) -> Capture:
    counted = read_counts(counts, options).at(survey.sites, options.per).by_site
    return capture_from(survey.sites, counted, (survey.sightings + survey.unread).astype(float))


def _announce(survey: Survey) -> None:
    plates, sites = len(survey.plates), len(survey.sites)
    if max(plates, 1 << sites) > _LONG_WORK:
        _log.info("Estimating from %s distinct plates at %d sites", f"{plates:,}", sites)
