"""The algebra of the variances, for N equally likely plates."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import permutations, product
from math import factorial

import sympy
from sympy.polys.ring_series import rs_exp, rs_log

from codegen import symbols
from codegen.occupancy import N as N
from codegen.occupancy import d, harmonic_term, union_signs
from codegen.partitions import Block, match_types, subsets
from codegen.unbiased import derive_unbiased

TUPLE_VARIANCE_LIMIT = 7  # each further site takes nine times as long, and seven take a second

j, x, y, z = sympy.symbols("j x y z")

# A step takes the plates unseen in A, in B and in either to new values, with this chance times N.
Steps = Mapping[tuple[sympy.Expr, sympy.Expr, sympy.Expr], sympy.Expr]


@dataclass(frozen=True)
class Variances:
    """What the variances of every site count share."""

    coefficients: Mapping[int, sympy.Expr]  # b_k, in N
    of_sets: Mapping[int, sympy.Expr]  # g_j, in N
    joins: Mapping[tuple[int, int], sympy.Expr]  # J_i_k, in z
    first_term: sympy.Expr  # of the series W, in x, y and z
    term_ratio: sympy.Expr  # term j + 1 over term j


@cache
def derive_variances() -> Variances:
    """Derive the record."""
    coefficients, of_sets = _set_variances(TUPLE_VARIANCE_LIMIT)
    return Variances(coefficients, of_sets, _joins(TUPLE_VARIANCE_LIMIT), *_covariance_series())


def _set_variances(most: int) -> tuple[dict[int, sympy.Expr], dict[int, sympy.Expr]]:
    """b_k for flat plates, and its variance g_j over the plates that j different vehicles show."""
    system, sizes = derive_unbiased(most), range(1, most + 1)
    field, classes = sympy.field([N], sympy.ZZ)
    flat = {symbols.p(i): N ** (1 - i) for i in sizes}
    chance = {key: field(c.xreplace(flat)) for key, c in system.plate_chances.items()}
    known = {symbols.of_shape("c", key): c.as_expr() for key, c in chance.items()}
    b = {}
    for plates, solved in system.by_plates.items():
        b[plates] = field(solved.numerator.xreplace(known)) / field(solved.divisor.xreplace(known))
        known[symbols.b(plates)] = b[plates].as_expr()

    def moment(vehicles: int, power: int) -> sympy.Expr:
        return sum((chance[vehicles, k] * b[k] ** power for k in sizes[:vehicles]), 0 * classes)

    return (
        {k: sympy.factor(each.as_expr()) for k, each in b.items()},
        {i: sympy.factor((moment(i, 2) - moment(i, 1) ** 2).as_expr()) for i in sizes},
    )


def _joins(most: int) -> dict[tuple[int, int], sympy.Expr]:
    """What one factor of T counts for, if it fills i places of a tuple and k of another.

    A vehicle fills no place of either tuple, or some of each, so it contributes the factor
    1 + z (e^s - 1)(e^t - 1). Its logarithm turns the product over vehicles into a sum.
    """
    _, s, t, mark = sympy.ring([*sympy.symbols("s t"), z], sympy.QQ)
    some_of_each = (rs_exp(s, s, most + 1) - 1) * (rs_exp(t, t, most + 1) - 1)
    sizes = range(1, most + 1)
    joins = dict.fromkeys(product(sizes, sizes), sympy.S.Zero)
    for (i, k, power), coefficient in rs_log(1 + mark * some_of_each, s, most + 1).terms():
        if k <= most:
            joins[i, k] += sympy.QQ.to_sympy(coefficient) * factorial(i) * factorial(k) * z**power
    return joins


def steps(*, in_a: bool, in_b: bool) -> Steps:
    """What one more vehicle may do to x, y and z, by where its plate had been seen."""
    unseen_in = {(1, 1): z, (1, 0): x - z, (0, 1): y - z, (0, 0): N - x - y + z}
    found: Counter[tuple[sympy.Expr, sympy.Expr, sympy.Expr]] = Counter()
    for (a, b), plates in unseen_in.items():
        found[x - a * in_a, y - b * in_b, z - a * b] += plates
    return found


def covariance_gain() -> sympy.Expr:
    """What a vehicle in both unions must add to N W on average, for the covariance to be unbiased.

    It adds 1 to each harmonic sum on average, so their covariance gains the mean product of the two
    rises, less 1. Subtracting the vehicles in both unions supplies that 1.
    """
    rises, rise = steps(in_a=True, in_b=True).items(), harmonic_term()
    product_of_rises = sum(
        plates / N * (x - new_x) * rise.subs(d, N - x) * (y - new_y) * rise.subs(d, N - y)
        for (new_x, new_y, _), plates in rises
    )
    return sympy.cancel(product_of_rises / N)


def _covariance_series() -> tuple[sympy.Expr, sympy.Expr]:
    """W as a sum of a_j f_j, where f_j = (z)_j / ((x)_j (y)_j).

    A vehicle in one union leaves the mean of each f_j as it was. One in both adds a multiple of f_j
    and a multiple of f_(j+1), so the a_j can be chosen to leave only the gain that is wanted.
    """
    next_over_this = (z - j) / ((x - j) * (y - j))

    def gain_over_term(moves: Steps) -> sympy.Expr:
        def falls(old: sympy.Expr, new: sympy.Expr) -> sympy.Expr:
            return sympy.S.One if old == new else (old - j) / old  # (old - 1)_j / (old)_j

        return sympy.cancel(
            sum(
                plates * (falls(z, new_z) / falls(x, new_x) / falls(y, new_y) - 1)
                for (new_x, new_y, new_z), plates in moves.items()
            )
        )

    if any(gain_over_term(steps(in_a=a, in_b=not a)) for a in (True, False)):
        raise ArithmeticError("a vehicle in one union changes the mean of a term")
    this, following = sympy.symbols("this following")
    gap = gain_over_term(steps(in_a=True, in_b=True)) - this - following * next_over_this
    equations = sympy.Poly(sympy.numer(sympy.together(gap)), x, y, z).coeffs()
    (gains,) = sympy.solve(equations, [this, following], dict=True)
    ratio = -gains[following] / gains[this].subs(j, j + 1) * next_over_this
    return covariance_gain() / gains[this].subs(j, 1), ratio


@cache
def same_vehicles(sites: int) -> dict[int, sympy.Expr]:
    """P_j in the true counts: the ordered pairs of tuples that are made of the same j vehicles."""
    joins, total = derive_variances().joins, sympy.S.Zero
    for first, second in product(match_types(sites), repeat=2):
        for order in permutations(second) if len(first) == len(second) else ():
            total += sympy.prod(
                symbols.of_sites("t", sorted({*a, *b})) * joins[len(a), len(b)]
                for a, b in zip(first, order, strict=True)
            )
    expanded = sympy.expand(total)
    return {vehicles: expanded.coeff(z, vehicles) for vehicles in range(1, sites + 1)}


def shared_routes(sites: int) -> dict[tuple[Block, ...], int]:
    """The coefficient of V(m) in the occupancy variance, by the routes whose vehicles make up m."""
    signs, routes = union_signs(sites), subsets(sites)
    found: Counter[tuple[Block, ...]] = Counter()
    for a, b in product(routes, repeat=2):
        in_both = tuple(route for route in routes if {*route} & {*a} and {*route} & {*b})
        found[in_both] += signs[len(a)] * signs[len(b)]
    return {key: found[key] for key in sorted(found, key=len, reverse=True) if found[key]}
