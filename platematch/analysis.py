"""From a survey to a result: tally, plate model, checks, estimates, recommendation."""

import logging
from collections.abc import Sequence
from typing import Any

from generated import Chances
from platematch.checks.assessment import Assessment, assess
from platematch.estimators.methods import Outcome, run_methods
from platematch.models.choice import ModelOptions, choose_model
from platematch.reading import as_survey
from platematch.reading.options import ReadOptions
from platematch.recommendation import recommend
from platematch.result import Result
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
    **reading: Any,
) -> Result:
    """Estimate the vehicles seen at every site.

    `data` is a mapping of site names to plates, a list of lists of plates, a data frame, a path,
    or what `read_survey` returns. Give at most one plate model; with none, one is fitted. Other
    keywords, such as `sites` and `keep`, are those of `read_survey`.
    """
    stated = ModelOptions(classes, pattern, p, shares, apart, full_plates)
    options = ReadOptions(**reading)
    survey = as_survey(data, stated.reading(options))
    _announce(survey)
    modelled = choose_model(survey, stated, options)
    assessment = assess(modelled)
    outcome = run_methods(
        assessment.survey, assessment.model, assessment.rivals, assessment.ruled_out
    )
    return _conclude(assessment, outcome)


def _announce(survey: Survey) -> None:
    plates, sites = len(survey.plates), len(survey.sites)
    if max(plates, 1 << sites) > _LONG_WORK:
        _log.info("Estimating from %s distinct plates at %d sites", f"{plates:,}", sites)


def _conclude(assessment: Assessment, outcome: Outcome) -> Result:
    survey, ruled_out = assessment.survey, outcome.unsound | assessment.ruled_out
    trusted = {method: e for method, e in outcome.estimates.items() if method not in ruled_out}
    choice = recommend(trusted, int(survey.sightings.min()))
    warnings = [*survey.warnings, *assessment.warnings]
    warnings += [w for w in outcome.warnings if w.code not in {said.code for said in warnings}]
    if choice.warning:
        warnings, trusted = [choice.warning, *warnings], {}
    return Result(
        outcome.estimates,
        choice.method,
        choice.reason,
        frozenset(trusted),
        warnings,
        assessment.model,
        survey,
        outcome,
    )
