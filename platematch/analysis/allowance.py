"""The losses stage of `analyse`, on top of the estimates for plates as they were read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod
from typing import Any

from platematch.analysis.solution import Solution, solve
from platematch.core.estimate import Estimate
from platematch.core.survey import Notice
from platematch.estimators.breakdown import Breakdown
from platematch.losses.capture import Capture
from platematch.losses.correction import Correction
from platematch.losses.routes import read_once, restored_breakdown
from platematch.losses.stage import NO_MISREADS, Losses, Width, rates_possible
from platematch.misreads.measuring import measure_misreads
from platematch.misreads.rates import Misreads, stated_misreads
from platematch.misreads.systematic import Confusion, find_confusion
from platematch.misreads.warnings import misread_warnings
from platematch.models.choice import ModelOptions, choose_model
from platematch.reading.options import ReadOptions


@dataclass(frozen=True, eq=False)
class Allowance:
    """What is known of a survey's losses, and the answer once they are allowed for."""

    misreads: Misreads | None = None  # None if they cannot be measured
    confusion: Confusion | None = None
    estimate: Estimate | None = None  # with misreads alone allowed for, at the rate found
    warnings: Sequence[Notice] = ()
    _corrected: tuple[Solution, Correction] | None = None
    _expanded: tuple[Solution, Losses] | None = None
    capture: Capture | None = None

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
        return float(as_read.value * prod(correction.gains(correction.rates.most)))

    def breakdown(self) -> Breakdown:
        """Routes, pairs and "k or more", corrected as `estimate` is."""
        assert self._corrected and self.estimate
        solution, correction = self._corrected
        return correction.breakdown(solution.detail, solution.detail.by_route, self.estimate)

    @property
    def losses(self) -> Losses | None:
        """Every loss, if there is an answer to correct."""
        return self._expanded and self._expanded[1]

    @cached_property
    def expanded(self) -> Estimate | None:
        """The vehicles that truly passed every site."""
        if not self._expanded or not (as_read := self._expanded[0].answer):
            return None
        return self._expanded[1].everywhere(as_read)

    @property
    def without_counts(self) -> float:
        """The value of `expanded`, had every vehicle left a row."""
        assert self._expanded
        solution, losses = self._expanded
        assert solution.answer
        return float(solution.answer.value * prod(replace(losses, capture=None).gains()))

    @property
    def width(self) -> Width:
        """What makes the width of `expanded`."""
        assert self._expanded and self.expanded
        solution, losses = self._expanded
        assert solution.answer
        return losses.width(solution.answer, self.expanded, prod(losses.gains()))

    def expanded_breakdown(self) -> Breakdown:
        """Routes, pairs and "k or more", corrected as `expanded` is."""
        assert self._expanded
        solution, losses = self._expanded
        sightings = solution.survey.sightings.tolist()
        return restored_breakdown(losses, solution.detail, sightings, self.expanded)


def allow_for_losses(solution: Solution, stated: Any, capture: Capture | None = None) -> Allowance:
    """Use the stated rates of misreads, or else measure them."""
    survey, confusion = solution.survey, None
    misreads = None if stated is None else stated_misreads(stated, survey.sites)
    is_matched = len(survey.sites) > 1  # a misread does not change a site's own total
    if misreads is None and is_matched:
        if confusion := find_confusion(survey):
            solution = _with_characters_folded(solution, confusion)
        misreads = measure_misreads(solution.survey.plates, solution.survey.counts)
    warnings = [*misread_warnings(misreads, survey.sites, confusion)]
    warnings += capture.warnings if capture else ()
    if solution.answer is None:
        return Allowance(misreads, confusion, None, warnings, capture=capture)

    has_repeats = any(warning.code == "repeats" for warning in solution.warnings)
    once = read_once(solution.survey, solution.model.p2) if has_repeats else None
    rates = rates_possible(misreads) if is_matched else NO_MISREADS
    losses = Losses(survey.read_rates, misreads, rates, once)
    if capture:
        losses = replace(losses, capture=capture.rates, count_error=sum(capture.errors))
    found = Allowance(misreads, confusion, None, warnings, None, (solution, losses), capture)
    if not is_matched or not misreads or (misreads.source == "stated" and not misreads.rate):
        return found
    once = once or [1.0] * len(survey.sites)
    correction = Correction(misreads, once, survey.sightings.tolist())
    corrected = correction.everywhere(solution.answer)
    return replace(found, estimate=corrected, _corrected=(solution, correction))


def _with_characters_folded(solution: Solution, confusion: Confusion) -> Solution:
    # A stated model is for the plates as they were, and folding makes fewer of them.
    refit = ModelOptions(full_plates=solution.model.kind == "full")
    return solve(choose_model(confusion.folded(solution.survey), refit, ReadOptions()))
