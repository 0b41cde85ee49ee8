"""The working of the variances."""

import sympy

from codegen.partitions import label
from codegen.printing import Term, added, as_divisor, factors, powers, signed
from codegen.sums import derive_sums
from codegen.variance import (
    TUPLE_VARIANCE_LIMIT,
    N,
    covariance_gain,
    derive_variances,
    same_vehicles,
    shared_routes,
    z,
)
from codegen.working.steps import Equation, Step, polynomial_equation

WRITTEN_OUT_UP_TO = 3


def _fraction(left: str, value: sympy.Expr, *, in_powers: bool = True) -> Equation:
    numerator, divisor = sympy.fraction(value)
    terms = powers(numerator, N) if in_powers else [factors(numerator).replace("-1 * ", "-")]
    return Equation(left, terms, "" if divisor == 1 else as_divisor(divisor))


def general_steps(most: int) -> list[Step]:
    """What holds for every site count, with its tables up to this many sites."""
    sums = derive_sums()
    derived, sizes = derive_variances(), range(1, min(most, TUPLE_VARIANCE_LIMIT) + 1)
    return [
        Step(
            "Variance: one set of vehicles",
            "Let there be N equally likely plates. Then b_k is as below, and its mean over the "
            "plate of any one vehicle is 0, whatever the others show. So the terms of the unbiased "
            "estimator for two different sets of vehicles are uncorrelated. For one set of j "
            "vehicles, the variance of b over their plates is g_j.",
            [_fraction(f"b_{k}", derived.coefficients[k]) for k in sizes]
            + [_fraction(f"g_{j}", derived.of_sets[j]) for j in sizes],
        ),
        Step(
            "Variance of the unbiased estimator",
            "It is the sum of g_j times P_j, the ordered pairs of tuples that are made of the same "
            "j vehicles. Split the sites of each tuple into blocks, and pair the blocks off. A "
            "block of i sites and one of k give the true count of their union, times J_i_k, which "
            "takes out the choices that use a vehicle twice. Multiply over the pairs, and add over "
            "the ways to pair. P_j is the coefficient of the j-th power of z. This assumes one "
            f"pass at each site, and is emitted for up to {TUPLE_VARIANCE_LIMIT} sites.",
            [
                Equation(f"J_{i}_{k}", powers(derived.joins[i, k], z, rising=True))
                for i in sizes
                for k in sizes[i - 1 :]
            ],
        ),
        Step(
            "Variance of the occupancy estimator, from the routes",
            "A harmonic sum is the sum of b over all the sets of its vehicles, whatever their "
            "number. So U(A) and U(B) have the covariance V(m), where m vehicles are in both "
            "unions. Add that over all A and B, with the signs of inclusion-exclusion.",
            [Equation("V(m)", added(["C(m, 2) * g_2", "C(m, 3) * g_3", "...", "C(m, m) * g_m"]))],
        ),
        Step(
            "Variance of the occupancy estimator, from the survey",
            "Let x, y and z be the plates not seen in A, in B and in either, and I the estimate "
            "U(A) + U(B) - U(A or B) of the vehicles in both. One more vehicle in only one union "
            "adds nothing to the covariance. One in both adds the mean product of its two rises, "
            "less 1. So Cov is unbiased if W keeps its mean in the first case and gains G in the "
            "second. Terms of the form below do the first, and their ratio does the second. The "
            "series is only asymptotic, so the code also has W as a finite sum.",
            [
                Equation("Cov", ["N**2 * (W(x, y, z) - W(N, N, N))", "- I"]),
                _fraction("G", covariance_gain() / N, in_powers=False),
                Equation("W", added(["w(1)", "w(2)", "..."])),
                _fraction("w(1)", derived.first_term, in_powers=False),
                _fraction("w(j + 1)", derived.term_ratio * sympy.Symbol("w(j)"), in_powers=False),
            ],
        ),
        Step(
            "The finite sum",
            "Write m for x - z, and try terms with poles in y. One more vehicle in A alone "
            "keeps the mean of each. For one in B alone, the residues at neighbouring poles fix "
            "their ratio. W(y, y, y) is the sum of d(k) over all k above y, and H(i) is the sum of "
            "f(l) for l from 1 to i.",
            [
                Equation("W(x, y, z)", ["W(y, y, y)", "- a(1) * H(1)", "- ...", "- a(m) * H(m)"]),
                _fraction("d(k)", sums.diagonal_term, in_powers=False),
                _fraction("f(i)", 1 / sums.pole, in_powers=False),
                _fraction("a(1)", sums.first_shortfall_term, in_powers=False),
                _fraction("a(i + 1)", sums.shortfall_ratio * sympy.Symbol("a(i)"), in_powers=False),
            ],
        ),
    ]


def written_out(sites: int) -> list[Step]:
    """Both planned variances in full, where they are short enough to read."""
    if not 2 <= sites <= WRITTEN_OUT_UP_TO:
        return []
    pairs = {j: count for j, count in same_vehicles(sites).items() if j > 1}
    shared = [
        Term(times, (sympy.Symbol(f"V({' + '.join(f'm_{label((r,))}' for r in routes)})"),))
        for routes, times in shared_routes(sites).items()
    ]
    return [
        Step(
            f"The variances for {sites} sites, in full",
            "t_12 is the vehicles that pass sites 1 and 2, and m_12 those that pass no other.",
            [
                Equation("Var(unbiased)", added([f"g_{j} * P_{j}" for j in pairs])),
                *(polynomial_equation(f"P_{j}", count) for j, count in pairs.items()),
                Equation("Var(occupancy)", signed(shared)),
            ],
        )
    ]
