"""Inclusion-exclusion for the occupancy estimator: the vehicles at every site, from the unions."""

from collections.abc import Mapping
from functools import cache

import sympy

N, d = sympy.symbols("N d")


def harmonic_term() -> sympy.Expr:
    """What a new plate must stand for, after d of N, if each vehicle is to add 1 on average."""
    term = sympy.Dummy()
    (solved,) = sympy.solve((N - d) / N * term - 1, term)
    return solved


@cache
def union_signs(sites: int) -> Mapping[int, int]:
    """The coefficient of U(A), the vehicles seen at any site of A, by the size of A.

    Let m_i be 1 if a vehicle misses site i. It is at every site if the product of all the 1 - m_i
    is 1, and it is in the union A if 1 less the product of the m_i over A is.
    """
    ring, *misses = sympy.ring([f"m_{site}" for site in range(1, sites + 1)], sympy.ZZ)
    everywhere = ring.mul(*(1 - miss for miss in misses))
    if sum(everywhere.coeffs()) != 0:
        raise ArithmeticError("the constant terms of the inclusion-exclusion do not cancel")
    signs: dict[int, int] = {}
    for powers, coefficient in everywhere.terms():
        if any(powers) and signs.setdefault(sum(powers), -int(coefficient)) != -coefficient:
            raise ArithmeticError(f"unions of {sum(powers)} sites have different coefficients")
    return dict(sorted(signs.items()))


def inclusion_exclusion(signs: Mapping[int, int]) -> sympy.Expr:
    """T in terms of u_k, the sum of U over the sets of k sites."""
    return sympy.Add(*(sign * sympy.Symbol(f"u_{size}") for size, sign in signs.items()))
