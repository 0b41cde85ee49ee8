"""The finished record for one site count. Code, formula pages and the audit all read it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from math import comb

import sympy

from codegen import symbols
from codegen.cumulants import cumulant_weight
from codegen.lemmas import expand_lemmas
from codegen.occupancy import inclusion_exclusion, union_signs
from codegen.partitions import Block, Partition, Shape, match_types, shape_of, shapes, subsets
from codegen.unbiased import Quotient, UnbiasedSystem, derive_unbiased, solve_linear

LATTICE_LIMIT = 7  # above this, a formula written out in full is too long to read
COMMITTED_SITES = 10
SITE_LIMIT = 12  # evaluation takes 3^n steps, and the divisor's last root is near N = 2000 here


@dataclass(frozen=True)
class Formula:
    """The three estimators for one site count."""

    sites: int
    weights: Mapping[Shape, sympy.Expr]  # for every subset size up to `sites`
    solutions: Mapping[int, Quotient]  # T of a subset, by its size, from x, the w_s and the r_s
    unbiased: UnbiasedSystem

    @property
    def occupancy(self) -> sympy.Expr:
        """T from the u_k, the vehicles in each union of k sites, added up."""
        return inclusion_exclusion(union_signs(self.sites))

    @property
    def from_lattice(self) -> bool:
        """Whether the weights come from the lemmas over M_n, rather than from cumulants."""
        return self.sites <= LATTICE_LIMIT

    @property
    def shapes(self) -> tuple[Shape, ...]:
        """The shapes of M_n."""
        return shapes(self.sites)

    @property
    def partitions(self) -> int:
        """The size of M_n."""
        return int(sympy.bell(self.sites))

    @property
    def operations(self) -> int:
        """Arithmetic operations from the raw counts and the weights to the paper's estimate."""
        total = 0
        for size in range(1, self.sites + 1):
            if self.from_lattice:
                # A product of k factors takes k - 1 operations, and one more joins it to the sum.
                steps = sum(map(len, match_types(size)[1:])) + len(shapes(size))
            else:
                # Two for each product and one for each shape: its first product needs no addition.
                products = sum(comb(size - 1, rest) * len(shapes(rest)) for rest in range(1, size))
                steps = 2 * products + len(shapes(size))
            total += comb(self.sites, size) * steps
        return total


def check_site_count(sites: int) -> None:
    """Refuse a site count outside the generator's range."""
    if not 1 <= sites <= SITE_LIMIT:
        raise ValueError(
            f"the number of sites must be from 1 to the limit of {SITE_LIMIT}, not {sites}"
        )


@cache
def derive(sites: int) -> Formula:
    """Derive the estimators for this many sites."""
    check_site_count(sites)
    sizes = range(1, sites + 1)
    if sites <= LATTICE_LIMIT:
        weights = {s: w for size in sizes for s, w in expand_lemmas(size).weights.items()}
    else:
        weights = {shape: cumulant_weight(shape) for size in sizes for shape in shapes(size)}
    solutions = {size: _solve_for_true_count(size) for size in sizes}
    return Formula(sites, weights, solutions, derive_unbiased(sites))


def _solve_for_true_count(size: int) -> Quotient:
    """Set the expected raw count equal to the observed one. Its one-block term is T itself."""
    expected = sum(symbols.of_shape("w", s) * symbols.of_shape("r", s) for s in shapes(size))
    return solve_linear(expected - sympy.Symbol("x"), symbols.of_shape("r", [size]))


def partitions_by_shape(subset: Block) -> dict[Shape, list[Partition]]:
    """The partitions of some of the sites, grouped by shape."""
    groups: dict[Shape, list[Partition]] = defaultdict(list)
    for match in match_types(len(subset)):
        groups[shape_of(match)].append(tuple(tuple(subset[i - 1] for i in b) for b in match))
    return groups


def _relaxed_counts(
    subset: Block, count: Callable[[Block], sympy.Expr]
) -> dict[sympy.Symbol, sympy.Expr]:
    return {
        symbols.of_shape("r", shape): sympy.Add(*(sympy.Mul(*map(count, match)) for match in group))
        for shape, group in partitions_by_shape(subset).items()
    }


def expression(sites: int, *, unbiased: bool = False) -> sympy.Expr:
    """An estimator as one sympy expression in the raw counts x_S and p_2 to p_n."""
    if sites > LATTICE_LIMIT:
        raise ValueError(
            f"one expression is offered up to {LATTICE_LIMIT} sites; use derive({sites})"
        )
    formula = derive(sites)
    everywhere = subsets(sites)[-1]
    if unbiased:
        system = formula.unbiased
        known = {
            symbols.of_shape("c", key): chance.subs(symbols.p(1), 1)
            for key, chance in system.plate_chances.items()
        }
        known |= _relaxed_counts(everywhere, lambda block: symbols.of_sites("x", block))
        for plates, solved in system.by_plates.items():
            known[symbols.b(plates)] = (solved.numerator / solved.divisor).xreplace(known)
        terms = (symbols.b(len(shape)) * count for shape, count in system.exact_counts.items())
        return sympy.Add(*(term.xreplace(known) for term in terms))

    weights = {
        symbols.of_shape("w", s): w.subs(symbols.p(1), 1) for s, w in formula.weights.items()
    }
    true_counts: dict[Block, sympy.Expr] = {}
    for subset in subsets(sites):
        known = weights | _relaxed_counts(subset, lambda block: true_counts.get(block, 0))
        known[sympy.Symbol("x")] = symbols.of_sites("x", subset)
        solved = formula.solutions[len(subset)]
        true_counts[subset] = (solved.numerator / solved.divisor).xreplace(known)
    return true_counts[everywhere]
