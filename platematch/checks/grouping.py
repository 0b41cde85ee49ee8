"""Set the fitted model against the groups, which assume far less."""

from dataclasses import replace
from fractions import Fraction
from math import sqrt

from platematch.checks.assessment import Assessment
from platematch.checks.findings import TUPLE_METHODS, Finding
from platematch.core.survey import Survey
from platematch.estimators import grouped
from platematch.estimators.occupancy import Occupancy, is_exhausted
from platematch.models.doubt import Doubt
from platematch.models.groups import Groups, full_groups, uneven_within
from platematch.models.model import PlateModel

# Shares of the sightings in full groups: up to which the groups can give the answer,
# are taken in beside it, and can still contradict it.
_FEW_FULL, _SOME_FULL, MOSTLY_FULL = 0.1, 0.25, 0.75
# The two share most of their errors. These are the standard errors by which chance often parts
# them, and by which it seldom does.
_BY_CHANCE, _CONTRADICTED_Z = 0.75, 2
EVEN = 0.2  # plates that are less uneven are as good as flat
_TIED = 0.4  # in the full groups of very uneven plates, how far p(2) differs between routes
_HIDDEN_TIES = 0.6  # how much more often such plates may collide than their groups show
_CROWDING = (
    0.1  # by which flat groups seem uneven as they fill, and by which uneven ones fill sooner
)
_OF_SITES = ("one_site", "small_site", "different_parts", "repeats")  # true under any model


def with_groups(assessment: Assessment, groups: Groups | None) -> Assessment:
    """The groups give the answer if they contradict the fit. Intervals take in both answers."""
    survey, model = assessment.survey, assessment.model
    if groups and groups.is_stated:
        return _as_stated(assessment, groups)
    if not (groups and model.p2 and grouped.fits(survey)) or is_exhausted(
        len(survey.plates), model.shares
    ):
        return assessment
    in_groups = replace(
        model, groups=groups, doubt=Doubt(), description=f"counted {groups.description}"
    )
    counted = grouped.GroupedOccupancy(survey, in_groups)
    by_fit = Occupancy(survey.plates_by_pattern, replace(model, doubt=Doubt()))
    hidden, fitted = (max(x.vehicles[-1] - len(survey.plates), 1.0) for x in (counted, by_fit))
    both = [(counted.at_least(k), by_fit.at_least(k)) for k in range(1, len(survey.sites) + 1)]
    full, doubt, ratio = counted.full_share, model.doubt, hidden / fitted
    is_possible = ratio < doubt.ceiling  # plates in runs fill groups, and yet make no duplicates
    is_apart = any(abs(a.value - b.value) > _CONTRADICTED_Z * a.se + 1 for a, b in both)
    is_apart |= hidden - fitted > _CONTRADICTED_Z * sqrt(2 * hidden)
    is_contradicted = is_possible and is_apart and full < MOSTLY_FULL
    most = max(min(most_within(survey, model, groups), doubt.ceiling / ratio), 1)
    in_groups = replace(in_groups, doubt=Doubt(most=most, register=doubt.register))
    if full < _FEW_FULL:  # the groups have answered the other doubts
        kept = Doubt(doubt.least, most, register=doubt.register, merged=doubt.merged)
        common = replace(kept, common_plates=doubt.common_plates, common_share=doubt.common_share)
        doubt = common if unevenness(model) < EVEN else kept
    else:
        tied = max(doubt.by_route, _TIED * full * unevenness(model))
        doubt = replace(doubt, most=max(doubt.most, most * (full < MOSTLY_FULL)), by_route=tied)
    model = replace(model, doubt=doubt)
    if is_contradicted and full < _FEW_FULL:
        in_groups = replace(
            in_groups.scaled(Fraction(f"{max(ratio, 1):.2f}")), unshared=model.unshared
        )
        findings = [*assessment.findings, Finding(rules_out=TUPLE_METHODS)]
        slack = _BY_CHANCE * (not doubt.common_plates)
        return Assessment(survey, in_groups, findings, [*assessment.rivals, model], slack)
    if not is_contradicted and (not is_possible or full > _SOME_FULL):
        return replace(assessment, model=model)
    model = replace(model, description=f"{model.description}, and checked {groups.description}")
    slack = _BY_CHANCE * (not is_contradicted and not assessment.rivals)
    return replace(assessment, model=model, rivals=[*assessment.rivals, in_groups], slack=slack)


def unevenness(model: PlateModel) -> float:
    """From 0 for flat plates to 1 for those like the front of a plate."""
    return min(model.shares.p(3) / model.shares.p(2) ** 2 - 1, 1) if model.shares else 0.0


def most_within(survey: Survey, model: PlateModel, groups: Groups) -> float:
    """How many times as often as their classes say the plates of a group may collide."""
    factor, error = uneven_within(groups, survey.counts)
    if factor - 2 * error > 1 + 2 * _CROWDING and unevenness(model) > _HIDDEN_TIES:
        return factor + 2 * error + _CROWDING
    return max(min(factor + 2 * error - _CROWDING, 1 + _HIDDEN_TIES * unevenness(model) ** 2), 1)


def _as_stated(assessment: Assessment, groups: Groups) -> Assessment:
    survey = assessment.survey
    if not grouped.fits(survey):
        raise ValueError(
            f"--group serves up to {grouped.MOST_SITES} sites; choose some with --sites"
        )
    if (is_full := full_groups(groups, survey.counts.sum(axis=1))[groups.of_plate]).any():
        raise ValueError(
            f"the plates have run out in the group of {survey.plates[is_full][0]!r}. "
            "Correct --classes if it is too small, or leave out --group"
        )
    found = [f for f in assessment.findings if f.notice and f.notice.code in _OF_SITES]
    model = replace(assessment.model, groups=groups, doubt=Doubt(), unshared=0.0)
    model = replace(model, description=f"counted {groups.description}")
    return Assessment(survey, model, [*found, Finding(rules_out=TUPLE_METHODS)])
