"""Recognise full identifiers, which are issued in runs and so never look like random draws."""

import re

import numpy as np

from platematch.checks.evidence import Evidence
from platematch.checks.mixes import MIX_LEVEL
from platematch.survey import Survey

_FULL_LENGTH = 6  # partial plates are 3 to 5 characters
_SPARSE = 0.02  # the chance that a vehicle shares its plate with another at its site
_DECISIVE = 1e-6


def are_full_length(survey: Survey) -> bool:
    """Whether the typical plate is as long as a whole registration."""
    sample = survey.plates[:: len(survey.plates) // 10_000 + 1]
    return bool(np.median(list(map(len, sample))) >= _FULL_LENGTH)


def are_full_identifiers(survey: Survey, evidence: Evidence) -> bool:
    """Whether a fitted model fails in the way that it does on unique identifiers."""
    never_repeat = evidence.duplicates.observed == 0 and bool(evidence.duplicates.too_few_at)
    if are_full_length(survey):
        is_sparse = survey.distinct.max() * evidence.fit.shares.p(2) < _SPARSE
        is_patterned = (
            evidence.mix_chance < MIX_LEVEL
            or evidence.fit.has_dependence
            or evidence.different_parts is not None
        )
        return never_repeat or bool(is_sparse and is_patterned)
    return never_repeat and evidence.mix_chance < _DECISIVE and _are_serial_numbers(survey)


def _are_serial_numbers(survey: Survey) -> bool:
    """Runs of consecutive numbers, perhaps after a prefix."""
    found = [re.fullmatch(r"(\D*)([0-9]+)", plate) for plate in survey.plates]
    numbers = {(match[1], int(match[2])) for match in found if match}
    return sum((prefix, number + 1) in numbers for prefix, number in numbers) >= 0.95 * len(found)
