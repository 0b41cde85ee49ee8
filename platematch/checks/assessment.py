"""Settle the plate model, and say what the checks find under it."""

from collections.abc import Sequence
from dataclasses import dataclass

from platematch.checks.evidence import gather
from platematch.checks.identifiers import are_full_identifiers, are_full_length
from platematch.checks.verdicts import Verdict, judge
from platematch.models.choice import Modelled
from platematch.models.model import PlateModel, full_identifiers
from platematch.survey import Notice, Survey


@dataclass(frozen=True, eq=False)
class Assessment:
    """A survey, the model to estimate with, and what is wrong with it."""

    survey: Survey
    model: PlateModel
    findings: Sequence[Verdict]


def assess(modelled: Modelled) -> Assessment:
    """A stated model is kept. A fitted one gives way if the plates are whole identifiers."""
    survey, model = modelled.survey, modelled.model
    evidence = gather(survey, model, modelled.rows, modelled.fit)
    may_be_whole = evidence.duplicates.too_many_at and are_full_length(survey)
    if not modelled.is_stated and model.shares and are_full_identifiers(survey, evidence):
        model = full_identifiers(len(survey.sites), "full identifiers, judged from the survey")
        evidence, may_be_whole = gather(survey, model, modelled.rows, modelled.fit), True
    findings = judge(survey, model, evidence)
    if may_be_whole and not modelled.is_stated:
        # Long codes that repeat could also be hashes of partial plates, and no test can tell.
        message = (
            "The plates look like whole identifiers, so nearly every match is taken as true. If "
            "they are partial plates, or codes for them, say how many are possible with --classes."
        )
        findings.insert(0, Verdict(Notice("full_identifiers", message)))
    return Assessment(survey, model, findings)
