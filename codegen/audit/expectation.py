"""Prove that the unbiased estimator has expectation T, by a route that its derivation never takes.

The estimator is linear in each site's counts, so it is a sum over tuples of sightings. It is
therefore enough to give it a survey of one tuple, of each true shape, and to see that it expects
1 for a true match and 0 for any other.
"""

from collections import Counter
from collections.abc import Mapping
from functools import cache
from itertools import product
from math import comb, prod
from random import Random
from types import ModuleType
from typing import Any

import sympy
from sympy.polys.rings import PolyElement

from codegen import symbols
from codegen.audit.failure import require_equal
from codegen.audit.points import random_chances
from codegen.partitions import Shape, as_shape, shapes


@cache
def _expected_relaxed_counts(sites: int) -> dict[Shape, dict[Shape, PolyElement]]:
    """E r_s for a one-tuple survey, by the tuple's true shape and then by s.

    A product of raw counts is 1 when its blocks link only vehicles that share a plate. Each linked
    group of m vehicles has chance p(m). Below, the symbol y_k marks a block of k sites.
    """
    chances = sympy.ring([symbols.p(i) for i in range(1, sites + 1)], sympy.ZZ)[0]
    ring, *y = sympy.ring([f"y_{size}" for size in range(1, sites + 1)], chances)

    @cache
    def every_partition(size: int) -> PolyElement:
        parts = (comb(size - 1, k) * y[k] * every_partition(size - 1 - k) for k in range(size))
        return ring.add(*parts) if size else ring.one

    @cache
    def linking(vehicles: Shape) -> PolyElement:
        apart = (
            ways * linking(group) * every_partition(sum(rest))
            for group, rest, ways in _groups_with_first(vehicles)
            if rest
        )
        return every_partition(sum(vehicles)) - ring.add(*apart)

    @cache
    def expected(vehicles: Shape) -> PolyElement:
        if not vehicles:
            return ring.one
        return ring.add(
            *(
                (linking(group) * expected(rest)).mul_ground(ways * chances.gens[len(group) - 1])
                for group, rest, ways in _groups_with_first(vehicles)
            )
        )

    return {
        true: {
            as_shape(Counter(dict(enumerate(powers, start=1))).elements()): chance
            for powers, chance in expected(true).items()
        }
        for true in shapes(sites)
    }


def _groups_with_first(vehicles: Shape) -> list[tuple[Shape, Shape, int]]:
    """Each group that holds the first vehicle, the rest, and the number of ways to choose it."""
    others = Counter(vehicles[1:])
    groups = []
    for taken in product(*(range(number + 1) for number in others.values())):
        group = Counter(dict(zip(others, taken, strict=True)))
        ways = prod(map(comb, others.values(), taken))
        groups.append(((vehicles[0], *group.elements()), tuple((others - group).elements()), ways))
    return groups


def _require_unbiased(
    module: ModuleType, sites: int, p: Mapping[int, Any], b: Mapping[int, Any], one: Any
) -> None:
    for true, relaxed in _expected_relaxed_counts(sites).items():
        r = {
            shape: sum(
                int(factor) * prod(p[i] ** power for i, power in enumerate(powers, 1) if power)
                for powers, factor in relaxed[shape].items()
            )
            for shape in shapes(sites)
        }
        tuples = module.exact_counts(r)
        expectation = sum(b[len(shape)] * tuples[shape] for shape in shapes(sites))
        what = f"with {symbols.b(len(true))}, the mean count of a tuple of shape {true}"
        require_equal(expectation, one * (len(true) == 1), what)


def unbiased_identically(module: ModuleType, sites: int) -> None:
    """The expectation is T as an identity in the p(i)."""
    field, *variables = sympy.field([symbols.p(i) for i in range(1, sites + 1)], sympy.ZZ)
    b = module.tuple_coefficients(dict(enumerate([field.one, *variables[1:]], start=1)))
    # Clearing the denominators once leaves only polynomial arithmetic.
    common = field.ring.one
    for coefficient in b.values():
        common = common.lcm(coefficient.denom)
    cleared = {k: value.numer * common.exquo(value.denom) for k, value in b.items()}
    p = dict(enumerate([field.ring.one, *field.ring.gens[1:]], start=1))
    _require_unbiased(module, sites, p, cleared, common)


def unbiased_at_points(module: ModuleType, sites: int) -> None:
    """The expectation is T at exact random values of the p(i)."""
    random = Random(sites)
    for _ in range(2):
        p = random_chances(sites, random)
        _require_unbiased(module, sites, p, module.tuple_coefficients(p), 1)
