"""From a survey to a result: tally, plate model, checks, estimates, recommendation."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from generated._support import Chances
from platematch.checks.evidence import gather
from platematch.checks.identifiers import are_full_identifiers, are_full_length
from platematch.checks.verdicts import Verdict, judge
from platematch.estimators.methods import run_methods
from platematch.models import from_survey, given
from platematch.models.model import PlateModel, full_identifiers
from platematch.reading import as_survey
from platematch.reading.options import ReadOptions
from platematch.reading.share_lists import read_shares
from platematch.recommendation import recommend
from platematch.result import Result
from platematch.survey import Notice, Survey, listed, site_key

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
    stated = {
        "classes": classes,
        "pattern": pattern,
        "p": p,
        "shares": shares,
        "apart": apart,
        "full_plates": full_plates or None,
    }
    if len(chosen := [name for name, value in stated.items() if value is not None]) > 1:
        raise ValueError(f"give one plate model, not both {' and '.join(chosen)}")
    options = ReadOptions(**reading)
    survey = as_survey(data, _with_apart(options, apart))
    distant = None
    if apart is not None:
        survey, distant = _set_apart(survey, apart, options.sites)
    if not len(survey.plates):
        raise ValueError("the survey holds no readable plates")
    sites = len(survey.sites)
    if max(len(survey.plates), 1 << sites) > _LONG_WORK:
        _log.info(
            "Estimating from %s distinct plates at %d sites", f"{len(survey.plates):,}", sites
        )

    if not chosen:
        return _conclude(survey, *_fit_and_judge(survey))
    rows, fit = from_survey.checking_sample(survey)
    if classes is not None:
        model = given.from_classes(classes, sites)
    elif pattern is not None:
        model = given.from_pattern(pattern, sites)
    elif p is not None:
        model = given.from_chances(p, sites)
    elif shares is not None:
        model = given.from_share_list(
            read_shares(shares, options.keep, options.encoding), survey.plates, sites
        )
    elif distant is not None:
        model = from_survey.calibrated(distant, fit, sites)
    else:
        model = full_identifiers(
            sites, "full identifiers, as stated: different vehicles never look alike"
        )
    return _conclude(survey, model, judge(survey, model, gather(survey, model, rows, fit)))


def _with_apart(options: ReadOptions, apart: Sequence[str] | None) -> ReadOptions:
    """The calibration sites must be read too."""
    if options.sites is None or apart is None:
        return options
    extra = [name for name in apart if site_key(name) not in map(site_key, options.sites)]
    return replace(options, sites=[*options.sites, *extra])


def _set_apart(
    survey: Survey, apart: Sequence[str], sites: Sequence[str] | None
) -> tuple[Survey, Survey]:
    distant = survey.select(apart)
    if sites is None:
        sites = [name for name in survey.sites if name not in distant.sites]
        if len(sites) < 2:
            raise ValueError(
                f"no vehicle passes all of {listed(distant.sites)}, so name the sites to analyse "
                "with --sites"
            )
    return survey.select(sites), distant


def _fit_and_judge(survey: Survey) -> tuple[PlateModel, list[Verdict]]:
    sites, fit = len(survey.sites), from_survey.fit_characters(survey)
    model = from_survey.fitted(fit, sites)
    evidence = gather(survey, model, slice(None), fit)
    if model.shares and are_full_identifiers(survey, evidence):
        model = full_identifiers(sites, "full identifiers, judged from the survey")
        evidence = gather(survey, model, slice(None), fit)
    elif not (evidence.duplicates.too_many_at and are_full_length(survey)):
        return model, judge(survey, model, evidence)
    # Long codes that repeat could also be hashes of partial plates, and no test can tell.
    message = (
        "The plates look like whole identifiers, so nearly every match is taken as true. If they "
        "are partial plates, or codes for them, say how many are possible with --classes."
    )
    return model, [Verdict(Notice("full_identifiers", message)), *judge(survey, model, evidence)]


def _conclude(survey: Survey, model: PlateModel, verdicts: Sequence[Verdict]) -> Result:
    outcome = run_methods(survey, model)
    ruled_out = outcome.unsound.union(*(verdict.rules_out for verdict in verdicts))
    trusted = {method: e for method, e in outcome.estimates.items() if method not in ruled_out}
    choice = recommend(trusted, int(survey.sightings.min()))
    warnings = [*survey.warnings, *(verdict.notice for verdict in verdicts), *outcome.warnings]
    if choice.warning:
        warnings, trusted = [choice.warning, *warnings], {}
    return Result(
        outcome.estimates,
        choice.method,
        choice.reason,
        frozenset(trusted),
        warnings,
        model,
        survey,
        outcome,
    )
