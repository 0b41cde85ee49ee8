"""Run every estimator that applies to a survey under one plate model."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import hypot
from types import ModuleType

import numpy as np

import generated
from platematch.arrays import Floats
from platematch.estimators.estimate import Estimate
from platematch.estimators.occupancy import Occupancy, is_exhausted
from platematch.estimators.subsets import superset_sums
from platematch.estimators.tuple_errors import tuple_errors
from platematch.estimators.tuples import by_mask, raw_counts, smallest_divisor
from platematch.models.model import PlateModel
from platematch.survey import Notice, Survey

METHODS = ("paper", "unbiased", "occupancy")
P2_CHANGES = (Fraction(9, 10), Fraction(11, 10))
_NEAR_ROOT = 0.5


@dataclass
class Outcome:
    """The estimates, and what the estimators themselves have to say of them."""

    estimates: dict[str, Estimate] = field(default_factory=dict)
    sensitivity: dict[str, tuple[float, float | None]] = field(default_factory=dict)
    unsound: set[str] = field(default_factory=set)
    warnings: list[Notice] = field(default_factory=list)
    occupancy: Occupancy | None = None  # only where it is steady
    module: ModuleType | None = None
    paper_in_common: Floats | None = None  # the paper's T(S), by mask


def run_methods(survey: Survey, model: PlateModel) -> Outcome:
    """Each estimate with its interval, and a warning for each that is missing or unsound."""
    outcome = Outcome()
    _run_occupancy(survey, model, outcome)
    try:
        outcome.module = generated.for_sites(len(survey.sites))
    except ValueError as error:
        message = f"The paper's and the unbiased estimates are left out, since {error}."
        outcome.warnings.append(Notice("no_formula", message))
    else:
        _run_formulas(survey, model, outcome.module, outcome)
    outcome.estimates = {m: outcome.estimates[m] for m in METHODS if m in outcome.estimates}
    return outcome


def _run_occupancy(survey: Survey, model: PlateModel, outcome: Outcome) -> None:
    advice = "Record more characters of each plate next time, or analyse fewer sites at once."
    if not model.knows_shares:
        message = (
            "The occupancy estimate is left out: it needs the share of each plate, which the p(i) "
            "do not give. For it, use --classes or --shares, or no model option."
        )
        outcome.warnings.append(Notice("no_shares", message))
    if is_exhausted(len(survey.plates), model.shares):
        if model.knows_shares:
            message = (
                "The survey is saturated: every possible plate was seen, so the occupancy "
                f"estimate is left out. {advice}"
            )
            outcome.warnings.append(Notice("saturation", message))
        return

    occupancy = Occupancy(survey.plates_by_pattern, model)
    if occupancy.is_steady:
        outcome.occupancy = occupancy
    if not model.knows_shares:
        return
    outcome.estimates["occupancy"] = occupancy.at_least(len(survey.sites))
    lower, higher = (model.scaled(factor).shares for factor in P2_CHANGES)
    # A larger p(2) may leave fewer possible plates than were seen.
    at_higher = None if is_exhausted(len(survey.plates), higher) else occupancy.revised(higher)
    outcome.sensitivity["occupancy"] = occupancy.revised(lower), at_higher
    if not occupancy.is_steady:
        outcome.unsound.add("occupancy")
        message = (
            "The survey is nearly saturated: so few plates remain unseen that the occupancy "
            f"estimate is unreliable. {advice}"
        )
        outcome.warnings.append(Notice("saturation", message))


def _run_formulas(survey: Survey, model: PlateModel, module: ModuleType, outcome: Outcome) -> None:
    sites, counts = len(survey.sites), raw_counts(survey.counts)
    exact: dict[str, Fraction] = {}
    changed: dict[str, tuple[float, float]] = {}
    for method, formula in (
        ("paper", module.from_counts),
        ("unbiased", module.unbiased_from_counts),
    ):
        try:
            exact[method] = formula(counts, p=model.p)
        except ValueError as error:
            message = (
                f"The {method} estimate is left out, since {error}. Record more of each plate."
            )
            outcome.warnings.append(Notice("zero_divisor", message))
            continue
        try:
            lower, higher = (float(formula(counts, p=model.scaled(k).p)) for k in P2_CHANGES)
            changed[method] = lower, higher
        except ValueError:
            pass  # the changed p(i) are impossible, or land on a root: there is no figure to give
    outcome.sensitivity.update(changed)
    if "paper" in exact:
        outcome.paper_in_common = by_mask(module.subset_estimates(counts, p=model.p), sites)
    _check_divisors(module, model, sites, outcome)

    if outcome.occupancy:
        routes = outcome.occupancy.routes
        sizes = np.array([outcome.occupancy.union(1 << site) for site in range(sites)])
    else:
        known = outcome.paper_in_common
        routes = np.zeros(1 << sites) if known is None else superset_sums(known, sign=-1)
        sizes = survey.sightings.astype(np.float64)
    errors = tuple_errors(routes, sizes, model.shares)
    for method, value in exact.items():
        # The paper's estimate is the unbiased one plus a known difference, which is error too.
        gap = float(value - exact.get("unbiased", value))
        below, above = errors.high + max(gap, 0), max(-gap, 0) - errors.low
        estimate = Estimate.around(float(value), hypot(errors.se, gap), below, above)
        lower, higher = changed.get(method, (0.0, 0.0))
        per_log_p2 = (higher - lower) / float(P2_CHANGES[1] - P2_CHANGES[0])
        outcome.estimates[method] = replace(
            estimate.widened(per_log_p2 * model.p2_error), exact=value
        )


def _check_divisors(module: ModuleType, model: PlateModel, sites: int, outcome: Outcome) -> None:
    divisor = smallest_divisor(module, model.p)
    # The unbiased formula's last divisor is about exp(-p(2) n^2 / 2). Error bars need it near 1.
    if sites > 1 and model.p2 * sites**2 > 0.5:
        outcome.unsound |= {"paper", "unbiased"}
        effect = "the paper's and the unbiased estimates are unreliable"
    elif divisor < _NEAR_ROOT:
        outcome.unsound.add("paper")
        effect = "its estimate can be wild"
    else:
        return
    message = (
        f"There are too few possible plates for {sites} sites. A divisor in the paper's formula is "
        f"near or past a root ({divisor:.2g}, where 1 is ideal), and {effect}. Record more of each "
        "plate, or analyse fewer sites at once."
    )
    outcome.warnings.append(Notice("divisor", message))
