# Made by `python scripts/generate.py` from templates/lattice_module.py.j2. Do not edit.
"""Estimate the number of vehicles seen at all n = 1 sites, from partial plates.

The paper's estimator (Clegg, Lemmas 1 to 3), for the set S of all the sites, is

    T(S) = (
        x
    ) / w_1

x is the raw count X*(S): tuples of sightings, one from each site of S, that show one plate.
r_s is the sum, over the partitions of S whose blocks have the sizes s, of the product of T(B)
over the blocks B. Smaller sets are estimated first, in the same way. w_s is listed in `weights`.
p_i is the chance that i different vehicles share a partial plate, so p_1 = 1.

The exactly unbiased estimator is the sum over shapes s of b_s times the number of tuples whose
partial plates match in exactly that shape: see `unbiased_coefficients` and `exact_counts`.

Partitions: 1. Shapes: 1. Operations in `true_counts`: 1.
The weights come from expanding the lemmas over the whole lattice M_1.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from . import _support
from ._support import Chances, Counts, Exact, Site, Table

__all__ = [
    "estimate",
    "estimate_unbiased",
    "from_counts",
    "subset_estimates",
    "unbiased_from_counts",
]

SITES = 1


def estimate(
    sites: Iterable[Site], *, classes: int | None = None, p: Chances | None = None
) -> Fraction:
    """The paper's estimate, from one iterable of partial plates for each site.

    Give either `classes`, the number of equally likely plates, or `p`, which maps i to p(i).
    """
    chances = _support.read_chances(SITES, classes, p)
    x = _support.count_intersections(sites, SITES)
    return _support.solve_exactly(weights, true_counts, x, chances)(tuple(range(1, SITES + 1)))


def from_counts(
    counts: Counts, *, classes: int | None = None, p: Chances | None = None
) -> Fraction:
    """`estimate`, from the raw count X*(S) of every non-empty set S of sites, numbered from 1."""
    chances = _support.read_chances(SITES, classes, p)
    x = _support.read_counts(counts, SITES)
    return _support.solve_exactly(weights, true_counts, x, chances)(tuple(range(1, SITES + 1)))


def subset_estimates(
    counts: Counts, *, classes: int | None = None, p: Chances | None = None
) -> dict[tuple[int, ...], Fraction]:
    """`from_counts`, for every non-empty set of sites at once."""
    chances = _support.read_chances(SITES, classes, p)
    x = _support.read_counts(counts, SITES)
    solution = _support.solve_exactly(weights, true_counts, x, chances)
    return {subset: solution(subset) for subset in x}


def estimate_unbiased(
    sites: Iterable[Site], *, classes: int | None = None, p: Chances | None = None
) -> Fraction:
    """The estimate whose expectation is exactly T. It takes the arguments of `estimate`."""
    b = _support.evaluate_coefficients(
        unbiased_coefficients, _support.read_chances(SITES, classes, p)
    )
    return Fraction(unbiased_sum(_support.count_intersections(sites, SITES), b))


def unbiased_from_counts(
    counts: Counts, *, classes: int | None = None, p: Chances | None = None
) -> Fraction:
    """`estimate_unbiased`, from raw counts."""
    b = _support.evaluate_coefficients(
        unbiased_coefficients, _support.read_chances(SITES, classes, p)
    )
    return Fraction(unbiased_sum(_support.read_counts(counts, SITES), b))


# The algebra. It uses only + - * /, so it runs on fractions and on symbols alike.
# fmt: off
def weights(p: Mapping[int, Exact]) -> Table:
    """The weight of each shape in E X*(S) = sum of w_s r_s."""
    p_1 = p[1]

    w_1 = p_1
    return {
        (1,): w_1,
    }


def true_counts(x: Table, w: Table) -> Table:
    """T(S) for every set of sites S, from the raw counts and the weights."""
    w_1 = w[(1,)]

    # Sets of 1.
    t_1 = x[(1,)] / w_1
    return {
        (1,): t_1,
    }


def relaxed_counts(t: Table) -> Table:
    """Lemma 2: R(M) is the product of T over the blocks of M. Summed by shape."""
    t_1 = t[(1,)]
    return {
        (1,): t_1,
    }


def exact_counts(r: Table) -> Table:
    """Lemma 1: X(M) is R(M) less the X of every type below M. Summed by shape."""
    r_1 = r[(1,)]
    return {
        (1,): r_1,
    }


def unbiased_coefficients(p: Mapping[int, Exact]) -> Table:
    """What a tuple counts for, by the shape in which its partial plates match."""
    p_1 = p[1]

    # q_l: the chance that groups of l different vehicles each share a plate, and no two groups do.
    q_1 = p_1

    # Each b makes the expected count of a tuple with that true shape 0, or 1 for a true match.
    b_1 = 1 / q_1
    return {
        (1,): b_1,
    }
# fmt: on


def unbiased_sum(x: Table, b: Table) -> Exact:
    """The unbiased estimate: Lemmas 1 and 2, applied to the partial data, count its tuples."""
    tuples = exact_counts(relaxed_counts(x))
    return sum(b[shape] * tuples[shape] for shape in b)
