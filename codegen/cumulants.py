"""The second route to the weights: products of Bernoulli cumulants, with no lattice."""

from functools import cache
from math import prod

import sympy

from codegen import symbols
from codegen.partitions import Shape

SHARE = sympy.Symbol("f")


@cache
def bernoulli_cumulant(order: int) -> sympy.Poly:
    """k_1 = f and k_(m+1) = f (1 - f) dk_m/df."""
    if order == 1:
        return sympy.Poly(SHARE, SHARE)
    return sympy.Poly(SHARE * (1 - SHARE), SHARE) * bernoulli_cumulant(order - 1).diff(SHARE)


@cache
def cumulant_weight(shape: Shape) -> sympy.Expr:
    """Multiply one cumulant per block, then replace each f^i by p(i)."""
    product: sympy.Poly = prod(map(bernoulli_cumulant, shape))
    return sympy.Add(*(factor * symbols.p(power) for (power,), factor in product.terms()))
