"""The stage that allows for misreads, on top of the estimates for plates as they were read."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

from platematch.estimators.breakdown import Breakdown
from platematch.estimators.estimate import Estimate
from platematch.misreads.correction import Correction, read_once
from platematch.misreads.measuring import measure_misreads
from platematch.misreads.rates import Misreads, stated_misreads
from platematch.misreads.systematic import Confusion, find_confusion
from platematch.misreads.warnings import misread_warnings
from platematch.models.choice import ModelOptions, choose_model
from platematch.reading.options import ReadOptions
from platematch.solution import Solution, solve
from platematch.survey import Notice


@dataclass(frozen=True, eq=False)
class Allowance:
    """What is known of a survey's misreads, and the answer once they are allowed for."""

    misreads: Misreads | None = None  # None if they cannot be measured
    confusion: Confusion | None = None
    estimate: Estimate | None = None
    warnings: Sequence[Notice] = ()
    _corrected: tuple[Solution, Correction] | None = None

    @property
    def is_recommended(self) -> bool:
        """Whether misreads were stated or are evident, and there is a figure to recommend."""
        is_evident = self.confusion or (self.misreads and self.misreads.is_evident)
        return bool(is_evident and self.estimate)

    @property
    def at_highest_rate(self) -> float | None:
        """The answer at the highest rate that the survey cannot rule out."""
        if not self._corrected or not (as_read := self._corrected[0].answer):
            return None
        correction = self._corrected[1]
        return as_read.value * prod(correction.gains(correction.misreads.high))

    def breakdown(self) -> Breakdown:
        """Routes, pairs and "k or more", corrected as the answer is."""
        assert self._corrected and self.estimate
        solution, correction = self._corrected
        as_read = solution.breakdown()
        if as_read.by_route is None:
            return as_read
        return correction.breakdown(as_read, as_read.by_route, self.estimate)


def allow_for_misreads(solution: Solution, stated: Any) -> Allowance:
    """Use the stated rates, or else measure them."""
    survey, confusion = solution.survey, None
    misreads = None if stated is None else stated_misreads(stated, survey.sites)
    if len(survey.sites) < 2 or (misreads and not misreads.rate):
        return Allowance(misreads)
    if misreads is None:
        if confusion := find_confusion(survey):
            # A stated model is for the plates as they were, and folding makes fewer of them.
            refit = ModelOptions(full_plates=solution.model.kind == "full")
            survey = confusion.folded(survey)
            solution = solve(choose_model(survey, refit, ReadOptions()))
        misreads = measure_misreads(survey.plates, survey.counts)
    if misreads is None:
        return Allowance()
    warnings = list(misread_warnings(misreads, survey.sites, confusion))
    if solution.answer is None:
        return Allowance(misreads, confusion, None, warnings)
    has_repeats = any(warning.code == "repeats" for warning in solution.warnings)
    once = read_once(survey, solution.model.p2) if has_repeats else [1.0] * len(survey.sites)
    correction = Correction(misreads, once, survey.sightings.tolist())
    estimate = correction.answer(solution.answer)
    return Allowance(misreads, confusion, estimate, warnings, (solution, correction))
