"""Run the emitted code on symbols, and compare it with the derivation term by term."""

from collections import Counter
from collections.abc import Mapping
from math import prod
from types import ModuleType

import sympy
from sympy.polys.rings import PolyElement

from codegen import symbols
from codegen.audit.failure import AuditError, require_equal, require_same_polynomial
from codegen.cumulants import cumulant_weight
from codegen.formulas import LATTICE_LIMIT, derive, partitions_by_shape
from codegen.lemmas import expand_lemmas
from codegen.partitions import Block, Partition, Shape, subsets


def _emitted_weights(module: ModuleType, sites: int) -> Mapping[Shape, sympy.Expr]:
    weights: Mapping[Shape, sympy.Expr] = module.weights(
        {i: symbols.p(i) for i in range(1, sites + 1)}
    )
    require_equal(set(weights), set(derive(sites).weights), "the set of weighted shapes")
    return weights


def weights_agree(module: ModuleType, sites: int) -> None:
    """Each emitted weight equals the cumulant route's and, up to seven sites, the lattice's."""
    for shape, weight in _emitted_weights(module, sites).items():
        name = symbols.of_shape("w", shape)
        if sum(shape) <= LATTICE_LIMIT:
            from_lattice = expand_lemmas(sum(shape)).weights[shape]
            require_same_polynomial(
                sympy.expand(weight), from_lattice, f"{name}, against the lattice,"
            )
        require_same_polynomial(
            sympy.expand(weight), cumulant_weight(shape), f"{name}, against cumulants,"
        )


def lemma_1_agrees(module: ModuleType, sites: int) -> None:
    """`exact_counts`, run on symbols, is the derived inversion."""
    derived = derive(sites).unbiased.exact_counts
    emitted = module.exact_counts({shape: symbols.of_shape("r", shape) for shape in derived})
    for shape, count in derived.items():
        name = symbols.of_shape("X", shape)
        require_same_polynomial(sympy.expand(emitted[shape]), count, f"{name} in exact_counts")


class _Quotient:
    """The result of a division in the emitted code, held as a symbol to keep later steps small."""

    def __init__(self, raw: Mapping[Block, PolyElement], true: Mapping[Block, PolyElement]) -> None:
        self._subset_of = {x.LM: subset for subset, x in raw.items()}
        self._true = true
        self.steps: dict[Block, tuple[PolyElement, int]] = {}

    def name(self, numerator: PolyElement, divisor_size: int) -> PolyElement:
        """Record a step, and return the t_S that the raw count in it belongs to."""
        found = [self._subset_of[term] for term in numerator if term in self._subset_of]
        if len(found) != 1 or found[0] in self.steps:
            raise AuditError(f"a step uses the wrong raw count: {str(numerator)[:120]}")
        self.steps[found[0]] = numerator, divisor_size
        return self._true[found[0]]


class _Divisor:
    def __init__(self, size: int, quotient: _Quotient) -> None:
        self._size, self._quotient = size, quotient

    def __rtruediv__(self, numerator: PolyElement) -> PolyElement:
        return self._quotient.name(numerator, self._size)


def steps_agree(module: ModuleType, sites: int) -> None:
    """Every t_S of `true_counts`, and `relaxed_counts`, is the derived sum over partitions."""
    formula, blocks = derive(sites), subsets(sites)
    names = [symbols.of_sites(letter, block) for letter in "xt" for block in blocks]
    names += [symbols.of_shape("w", shape) for shape in formula.weights]
    ring, *variables = sympy.ring(names, sympy.ZZ)
    variable = dict(zip(names, variables, strict=True))
    x, t = (
        {block: variable[symbols.of_sites(letter, block)] for block in blocks} for letter in "xt"
    )

    place = {block: names.index(symbols.of_sites("t", block)) for block in blocks}

    def monomial(match: Partition) -> tuple[int, ...]:
        powers = [0] * len(names)  # multiplying in a ring of 500 symbols is much slower
        for block in match:
            powers[place[block]] = 1
        return tuple(powers)

    def relaxed(subset: Block) -> dict[Shape, PolyElement]:
        return {
            shape: ring.from_dict(Counter(map(monomial, group)))
            for shape, group in partitions_by_shape(subset).items()
        }

    quotient = _Quotient(x, t)
    w = {
        shape: variable[symbols.of_shape("w", shape)] if shape[1:] else _Divisor(shape[0], quotient)
        for shape in formula.weights
    }
    returned = module.true_counts(x, w)
    for subset in blocks:
        name, solved = t[subset], formula.solutions[len(subset)]
        require_equal(returned[subset], name, f"what true_counts returns for {subset}")
        numerator, divisor_size = quotient.steps[subset]
        require_equal(
            symbols.of_shape("w", [divisor_size]), solved.divisor, f"the divisor of {name}"
        )
        values = {symbols.of_shape("r", shape): r for shape, r in relaxed(subset).items()}
        values |= variable | {sympy.Symbol("x"): x[subset]}
        expected = ring.zero
        for term, coefficient in solved.numerator.as_coefficients_dict().items():
            expected += int(coefficient) * prod(
                values[factor] for factor in sympy.Mul.make_args(term)
            )
        require_same_polynomial(numerator, expected, f"the numerator of {name}")

    emitted = module.relaxed_counts(t)
    for shape, count in relaxed(blocks[-1]).items():
        name = symbols.of_shape("r", shape)
        require_same_polynomial(emitted[shape], count, f"{name} in relaxed_counts")
