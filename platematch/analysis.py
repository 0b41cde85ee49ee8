"""From a survey to a result: tally, plate model, checks, estimates, misreads, recommendation."""

import logging
from collections.abc import Sequence
from typing import Any

from generated import Chances
from platematch.misreads.allowance import allow_for_misreads
from platematch.models.choice import ModelOptions, choose_model
from platematch.reading import as_survey
from platematch.reading.options import ReadOptions
from platematch.result import Result
from platematch.solution import solve
from platematch.survey import Survey

_LONG_WORK = 200_000  # distinct plates, or sets of sites

_log = logging.getLogger(__name__)


def analyse(
    data: Any,
    *,
    classes: int | None = None,
    pattern: str | None = None,
    p: Chances | None = None,
    shares: Any = None,
    apart: Sequence[str] | None = None,
    full_plates: bool = False,
    misread_rate: Any = None,
    **reading: Any,
) -> Result:
    """Estimate the vehicles seen at every site.

    `data` is a mapping of site names to plates, a list of lists of plates, a data frame, a path,
    or what `read_survey` returns. Give at most one plate model; with none, one is fitted.
    `misread_rate` is one rate or one for each site; with none, it is measured. Other keywords, such
    as `sites` and `keep`, are those of `read_survey`.
    """
    stated = ModelOptions(classes, pattern, p, shares, apart, full_plates)
    options = ReadOptions(**reading)
    survey = as_survey(data, stated.reading(options))
    _announce(survey)
    modelled = choose_model(survey, stated, options)
    solution = solve(modelled)
    allowance = allow_for_misreads(solution, misread_rate)
    return Result.of(solution, allowance)


def _announce(survey: Survey) -> None:
    plates, sites = len(survey.plates), len(survey.sites)
    if max(plates, 1 << sites) > _LONG_WORK:
        _log.info("Estimating from %s distinct plates at %d sites", f"{plates:,}", sites)
