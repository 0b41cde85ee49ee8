"""Lemmas 1 to 3 of the paper, expanded over the whole lattice M_n in exact polynomials."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from math import prod

import sympy
from sympy.polys.rings import PolyElement

from codegen import symbols
from codegen.partitions import Partition, Shape, below, canonical, match_types, shape_of, subsets


@dataclass(frozen=True)
class Expansion:
    """The three lemmas for one site count, as polynomials in the t_S and p_i."""

    exact: Mapping[Partition, PolyElement]  # X(M), by Lemmas 1 and 2
    expected_raw: PolyElement  # E X*(A_n), by Lemma 3
    weights: Mapping[Shape, sympy.Expr]  # the factor of each product of T in expected_raw


@cache
def expand_lemmas(sites: int) -> Expansion:
    """Write the expected raw count of `sites` sites in terms of the true counts T."""
    blocks = subsets(sites)
    names = [symbols.of_sites("t", block) for block in blocks]
    names += [symbols.p(vehicles) for vehicles in range(1, sites + 1)]
    ring, *variables = sympy.ring(names, sympy.QQ)
    true_count = dict(zip(blocks, variables, strict=False))
    p = dict(enumerate(variables[len(blocks) :], start=1))

    exact: dict[Partition, PolyElement] = {}
    for match in match_types(sites):
        relaxed = prod(true_count[block] for block in match)  # Lemma 2
        exact[match] = relaxed - sum((exact[lower] for lower in below(match)), ring.zero)  # Lemma 1
    expected_raw = sum(
        (p[len(match)] * count for match, count in exact.items()), ring.zero
    )  # Lemma 3
    return Expansion(exact, expected_raw, _collect_weights(expected_raw, sites))


def _collect_weights(expected_raw: PolyElement, sites: int) -> dict[Shape, sympy.Expr]:
    blocks = subsets(sites)
    terms: dict[Partition, list[sympy.Expr]] = defaultdict(list)
    for powers, coefficient in expected_raw.as_expr_dict().items():
        match = canonical(block for block, power in zip(blocks, powers, strict=False) if power)
        terms[match].append(coefficient * symbols.p(powers[len(blocks) :].index(1) + 1))

    weights: dict[Shape, sympy.Expr] = {}
    for match in match_types(sites):
        weight = sympy.Add(*terms[match])
        if weights.setdefault(shape_of(match), weight) != weight:
            raise ArithmeticError(f"the weight of {match} differs from others of its shape")
    return weights
