"""Identities that any right estimator obeys."""

from math import prod
from random import Random
from types import ModuleType

from codegen.audit.failure import require_equal

_PLATES = 5


def _random_survey(sites: int, random: Random) -> list[list[int]]:
    return [random.choices(range(_PLATES), k=random.randint(8, 30)) for _ in range(sites)]


def order_is_irrelevant(module: ModuleType, sites: int) -> None:
    """Rotating the sites, or swapping two, changes nothing. Those moves generate every order."""
    survey = _random_survey(sites, Random(sites))
    for estimator in (module.estimate, module.estimate_unbiased):
        expected = estimator(survey, classes=9973)
        for moved in (survey[1:] + survey[:1], survey[1::-1] + survey[2:]):
            require_equal(
                estimator(moved, classes=9973), expected, f"{estimator.__name__}, reordered,"
            )


def no_collisions_give_raw_count(module: ModuleType, sites: int) -> None:
    """With every p(i) = 0 nothing is corrected."""
    survey = _random_survey(sites, Random(-sites))
    raw = sum(prod(site.count(plate) for site in survey) for plate in range(_PLATES))
    p = dict.fromkeys(range(2, sites + 1), 0)
    for estimator in (module.estimate, module.estimate_unbiased):
        require_equal(estimator(survey, p=p), raw, f"{estimator.__name__} at p(i) = 0")
