"""Check the occupancy estimator: its two halves on symbols, and the whole by enumeration."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import isclose, perm, prod
from random import Random
from types import ModuleType

import sympy
from more_itertools import set_partitions
from sympy.functions.combinatorial.numbers import stirling

from codegen import symbols
from codegen.audit.failure import require_equal, require_same_polynomial
from codegen.partitions import Block, subsets

_MOST_VEHICLES = 8


def _mask(sites: Block) -> int:
    return sum(1 << site for site in sites)


def counts_only_full_routes(module: ModuleType, sites: int) -> None:
    """Run on symbols, the formula gives 1 for a vehicle at every site, and 0 for any other."""
    unions = subsets(sites)
    ring, *u = sympy.ring([symbols.of_shape("U", union) for union in unions], sympy.ZZ)
    emitted = ring(module.in_every_site(dict(zip(unions, u, strict=True))))
    coefficients = {
        _mask(union): int(emitted.coeff(each)) for union, each in zip(unions, u, strict=True)
    }
    linear = ring.add(*(c * each for c, each in zip(coefficients.values(), u, strict=True)))
    require_same_polynomial(emitted, linear, "in_every_site, which must be linear,")
    for route in unions:
        passed = _mask(route)
        counted = sum(coefficient for union, coefficient in coefficients.items() if union & passed)
        require_equal(counted, len(route) == sites, f"in_every_site for a vehicle at {route}")


def harmonic_sum_is_unbiased(module: ModuleType, sites: int) -> None:
    """For a symbol N, the sum over the plates that some vehicles show averages to their number."""
    field, classes = sympy.field("N", sympy.ZZ)
    for vehicles in range(1, _MOST_VEHICLES + 1):
        mean = field.zero
        for plates in range(1, vehicles + 1):
            ways = int(stirling(vehicles, plates)) * prod(classes - seen for seen in range(plates))
            numerator, denominator = module._support.harmonic_ratio(0, plates, classes)
            mean += ways * numerator / denominator / classes**vehicles
        require_equal(mean, field(vehicles), f"the mean harmonic sum of {vehicles} vehicles")


def every_survey(
    vehicles: Sequence[Mapping[int, int]], sites: int, classes: int
) -> Iterator[tuple[list[list[int]], Fraction]]:
    """One for each way in which the vehicles can share plates, with its chance.

    A vehicle is its passes at each site of its route.
    """
    for groups in set_partitions(vehicles):
        survey = [
            [plate for plate, group in enumerate(groups) for v in group for _ in range(v.get(s, 0))]
            for s in range(1, sites + 1)
        ]
        yield survey, Fraction(perm(classes, len(groups)), classes ** len(vehicles))


def expectation_holds(module: ModuleType, sites: int) -> None:
    """Over every assignment of plates, with repeats, the estimate averages to the truth."""
    random, everywhere, classes = Random(sites), subsets(sites)[-1], 5
    routes = [everywhere, everywhere[::2], everywhere[1:], everywhere]
    visits = [{site: random.randint(1, 3) for site in route} for route in routes]
    mean = Fraction()
    for survey, chance in every_survey(visits, sites, classes):
        exact = module.estimate_occupancy(survey, classes=classes, exact=True)
        rounded = module.estimate_occupancy(survey, classes=classes)
        require_equal(isclose(rounded, exact, abs_tol=1e-9), True, "the float being the fraction")
        mean += exact * chance
    require_equal(mean, routes.count(everywhere), "the expectation of estimate_occupancy")
