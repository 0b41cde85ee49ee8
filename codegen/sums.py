"""The sums for any number of vehicles: g_j by Stirling numbers, V(m), and W as a finite sum."""

from dataclasses import dataclass
from functools import cache

import sympy

from codegen.occupancy import N, d, harmonic_term
from codegen.variance import (
    TUPLE_VARIANCE_LIMIT,
    covariance_gain,
    derive_variances,
    j,
    steps,
    x,
    y,
    z,
)

fewer, i, k, m, same = sympy.symbols("fewer i k m same")


@dataclass(frozen=True)
class Sums:
    """Each sum, as its first term and the ratio of each term to the one before."""

    stirling_step: sympy.Expr  # S(j + 1, k), from `fewer` = S(j, k - 1) and `same` = S(j, k)
    first_set_term: sympy.Expr  # g_j is the sum over k of S(j, k) / N^j times a term
    set_term_ratio: sympy.Expr  # term k + 1 over term k
    sets_among: sympy.Expr  # the coefficient of g_j in V(m)
    diagonal_term: sympy.Expr  # W(k - 1, k - 1, k - 1) - W(k, k, k)
    first_shortfall_term: sympy.Expr  # a_1 of W(y, y, y) - W(z + m, y, z)
    shortfall_ratio: sympy.Expr  # a_(i + 1) / a_i
    pole: sympy.Expr  # a_i is multiplied by the sum of 1 / pole from 1 to i


@cache
def derive_sums() -> Sums:
    """Derive the record."""
    return Sums(*_set_variance(), _sets_among(), _diagonal_term(), *_shortfall())


def _require_zero(difference: sympy.Expr, claim: str) -> None:
    if sympy.cancel(sympy.combsimp(difference)) != 0:
        raise ArithmeticError(f"it is not so that {claim}")


def _set_variance() -> tuple[sympy.Expr, sympy.Expr, sympy.Expr]:
    """g_j is the mean of b_k^2, and j vehicles show k plates with chance S(j, k) (N)_k / N^j."""
    stays, rises = k / N, (N - k) / N  # what one more vehicle does to k plates
    falling_ratio, b_ratio = N * rises, sympy.Dummy()
    step = N * (same * stays + fewer * (rises / falling_ratio).subs(k, k - 1))
    (solved,) = sympy.solve(stays + rises * b_ratio, b_ratio)  # the mean of b over its plate is 0
    b = derive_variances().coefficients
    for plates in range(1, TUPLE_VARIANCE_LIMIT):
        _require_zero(b[plates + 1] / b[plates] - solved.subs(k, plates), "b solves the system")
    first = falling_ratio.subs(k, 0) * b[1] ** 2
    return sympy.expand(step), first, sympy.factor(falling_ratio * solved**2)


def _sets_among() -> sympy.Expr:
    """Each set of j among m vehicles adds g_j. That is proved for as many g_j as are derived."""
    field, classes = sympy.field([N], sympy.ZZ)
    g, coefficient = derive_variances().of_sets, sympy.binomial(m, j)
    chances, sums = [field.one], [field.zero]  # by the number of plates seen
    for vehicles in g:
        sums.append(sums[-1] + field(harmonic_term().subs(d, vehicles - 1)))
        pairs = enumerate(zip([0, *chances], [*chances, 0], strict=True))
        chances = [(new * (classes - n + 1) + old * n) / classes for n, (new, old) in pairs]
        variance = sum(
            (c * (u - vehicles) ** 2 for c, u in zip(chances, sums, strict=True)), field(0)
        )
        stated = sum(int(coefficient.subs({m: vehicles, j: n})) * field(g[n]) for n in g)
        _require_zero((variance - stated).as_expr(), f"V({vehicles}) is the sum of the g_j")
    return coefficient


def _diagonal_term() -> sympy.Expr:
    """Where A and B have seen the same plates, a vehicle in both either shows a new one or not."""
    diagonal = {x: k, y: k, z: k}
    new = steps(in_a=True, in_b=True)[x - 1, y - 1, z - 1]
    return sympy.cancel((covariance_gain() / new).subs(diagonal))


def _shortfall() -> tuple[sympy.Expr, sympy.Expr, sympy.Expr]:
    """Try a_i = (m)_i / (z + i)_i times a constant, with m = x - z, and poles at y = -1 to -i.

    A vehicle in A alone must keep the mean of W, which it does term by term. So must one in B
    alone. That is an identity in y, and the residues at two neighbouring poles fix the constants.
    """
    gamma, pole = sympy.gamma, y + i
    form = gamma(m + 1) / gamma(m - i + 1) * gamma(z + 1) / gamma(z + i + 1)

    def moves(*, in_a: bool) -> list[tuple[sympy.Expr, sympy.Expr, sympy.Expr]]:
        """The plates that make each step, its change in y, and its factor on a_i."""
        found = []
        for (new_x, new_y, new_z), plates in steps(in_a=in_a, in_b=not in_a).items():
            moved = form.subs({m: (new_x - new_z).subs(x, z + m), z: new_z}, simultaneous=True)
            factor = sympy.gammasimp(moved / form)
            found.append((sympy.sympify(plates).subs(x, z + m), new_y - y, factor))
        return found

    _require_zero(sum(n * (f - 1) for n, _, f in moves(in_a=True)), "A keeps each term's mean")
    # With T_i the sum of the a from i on, the residue at y = -i is -staying T_i + moving T_(i+1).
    falling = [(plates, factor) for plates, change, factor in moves(in_a=False) if change]
    staying = sympy.Add(*(plates for plates, _ in falling)).subs(y, -i)
    moving = sum(plates.subs(y, -i) * factor.subs(i, i + 1) for plates, factor in falling)
    # Take the residue at -(i + 1) from that at -i, and only a_i and a_(i+1) are left.
    ratio = sympy.factor(staying / (moving + staying.subs(i, i + 1) - staying))
    # At y = 0 the diagonal's own pole stands in for staying * a_0.
    residue = sympy.limit(y * sum(n for n, _ in falling) * _diagonal_term().subs(k, y), y, 0)
    return sympy.factor(residue * (ratio / staying).cancel().subs(i, 0)), ratio, pole
