"""The sympy symbols of the algebra. Each is named as its variable is in the emitted code.

p_i  chance that i different vehicles share a partial plate
x_S  raw count X*(S)                  t_S  true count T(S)
w_s  weight of shape s                r_s  relaxed count R, summed over shape s
q_l  chance of the plate pattern l    c_k_j  chance that k vehicles show j plates
y_k  tuples that show k plates        b_k  their unbiased coefficient
u_k  vehicles in a union of k sites, summed over those unions
"""

from collections.abc import Iterable

import sympy


def p(vehicles: int) -> sympy.Symbol:
    """p(i). The paper's p(1) = 1 stays a symbol, which keeps every weight linear in the p(i)."""
    return sympy.Symbol(f"p_{vehicles}")


def b(plates: int) -> sympy.Symbol:
    """What a tuple that shows this many different plates counts for."""
    return sympy.Symbol(f"b_{plates}")


def of_sites(letter: str, sites: Iterable[int]) -> sympy.Symbol:
    """A quantity that belongs to a set of sites, such as t_12."""
    return sympy.Symbol(f"{letter}_{''.join(map(str, sites))}")


def of_shape(letter: str, shape: Iterable[int]) -> sympy.Symbol:
    """A quantity that belongs to a shape, such as w_3_1."""
    return sympy.Symbol("_".join([letter, *map(str, shape)]))


def parse(symbol: sympy.Symbol) -> tuple[str, tuple[int, ...]]:
    """The letter and the indices of a symbol made here."""
    letter, *indices = symbol.name.split("_")
    return letter, tuple(map(int, indices))
