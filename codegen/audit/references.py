"""What each public function must return, written out from its definition with no care for speed.

None of this comes from the generator or calls the emitted code.
"""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from math import perm, prod

from codegen.partitions import Block, subsets

Survey = Sequence[Sequence[Hashable]]


def raw_counts(survey: Survey) -> dict[Block, int]:
    """X*(S)."""
    tallies = list(map(Counter, survey))
    return {
        subset: sum(
            prod(tallies[site - 1][plate] for site in subset) for plate in tallies[subset[0] - 1]
        )
        for subset in subsets(len(survey))
    }


@cache
def harmonic(distinct: int, classes: int) -> Fraction:
    """U."""
    return sum((Fraction(classes, classes - seen) for seen in range(distinct)), Fraction())


def _signed_unions(survey: Survey) -> dict[frozenset[Hashable], int]:
    """The different sets of plates that unions of sites saw, with their signs added up."""
    signs = Counter[frozenset[Hashable]]()
    for union in subsets(len(survey)):
        signs[frozenset().union(*(survey[site - 1] for site in union))] += (-1) ** (len(union) + 1)
    return {plates: sign for plates, sign in signs.items() if sign}


def occupancy(survey: Survey, classes: int) -> Fraction:
    """Inclusion-exclusion over harmonic sums."""
    signed = _signed_unions(survey).items()
    return sum((sign * harmonic(len(plates), classes) for plates, sign in signed), Fraction())


@cache
def _covariance(x: int, y: int, z: int, classes: int) -> Fraction:
    """The unbiased estimate of Cov(U(A), U(B)), from the plates unseen in A, in B and in either."""
    total = sum(
        (Fraction(classes * (classes - k), k * k) for k in range(y + 1, classes + 1)), Fraction()
    )
    total += sum(Fraction(classes, k) for k in range(z + 1, x + 1))
    poles = Fraction()
    for i in range(1, x - z + 1):
        poles += Fraction(1, y + i)
        total += classes**2 * Fraction((-1) ** i * perm(x - z, i), i * perm(z + i, i)) * poles
    return total


def occupancy_variance(survey: Survey, classes: int) -> Fraction:
    """The signed sum of those."""
    signed = _signed_unions(survey).items()
    return sum(
        (
            s * t * _covariance(classes - len(a), classes - len(b), classes - len(a | b), classes)
            for a, s in signed
            for b, t in signed
        ),
        Fraction(),
    )


@cache
def _harmonic_variance(vehicles: int, classes: int) -> Fraction:
    """From the ways in which the vehicles can show each number of plates."""
    ways = [1]
    for _ in range(vehicles):
        pairs = enumerate(zip([0, *ways], [*ways, 0], strict=True))
        ways = [new * (classes - seen + 1) + old * seen for seen, (new, old) in pairs]
    squares = sum(n * (harmonic(seen, classes) - vehicles) ** 2 for seen, n in enumerate(ways))
    return Fraction(squares, classes**vehicles)


def planned_occupancy_variance(routes: Mapping[Block, int], sites: int, classes: int) -> Fraction:
    """Two unions have the covariance of the vehicles in both."""
    survey = [[route for route in routes if site in route] for site in range(1, sites + 1)]
    signed = _signed_unions(survey).items()
    shared = Counter[int]()
    for a, s in signed:
        for b, t in signed:
            shared[sum(routes[route] for route in routes if route in a & b)] += s * t
    return sum((n * _harmonic_variance(m, classes) for m, n in shared.items()), Fraction())
