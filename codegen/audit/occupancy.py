"""Check the occupancy estimator: its two halves on symbols, and the whole by enumeration."""

from fractions import Fraction
from itertools import product
from math import isclose, prod
from random import Random
from types import ModuleType

import sympy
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


def expectation_holds(module: ModuleType, sites: int) -> None:
    """Over every assignment of plates, with repeats, the estimate averages to the truth."""
    random, everywhere, classes = Random(sites), subsets(sites)[-1], 5
    routes = [everywhere, everywhere[::2], everywhere[1:], everywhere]
    visits = [{site: random.randint(1, 3) for site in route} for route in routes]
    patterns = [
        tuple(map(plates.index, plates)) for plates in product(range(classes), repeat=len(routes))
    ]
    mean = Fraction()
    for pattern in set(patterns):
        survey = [
            [
                plate
                for plate, at in zip(pattern, visits, strict=True)
                for _ in range(at.get(site, 0))
            ]
            for site in everywhere
        ]
        exact = module.estimate_occupancy(survey, classes=classes, exact=True)
        rounded = module.estimate_occupancy(survey, classes=classes)
        require_equal(isclose(rounded, exact, abs_tol=1e-9), True, "the float being the fraction")
        mean += exact * Fraction(patterns.count(pattern), len(patterns))
    require_equal(mean, routes.count(everywhere), "the expectation of estimate_occupancy")
