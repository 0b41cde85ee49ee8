"""Check the public functions at exact random points, where symbols would be too large."""

from collections import Counter
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from itertools import combinations
from math import prod
from random import Random
from types import ModuleType

from codegen import symbols
from codegen.audit.failure import require_equal
from codegen.cumulants import cumulant_weight
from codegen.formulas import LATTICE_LIMIT
from codegen.lemmas import expand_lemmas
from codegen.partitions import Block, Shape, as_shape, subsets

_RANGE = 10**12  # a wrong polynomial of degree d vanishes at about d in this many points


def random_chances(sites: int, random: Random) -> dict[int, Fraction]:
    """Falling p(i) with no relation between them."""
    numerators = sorted(random.sample(range(1, _RANGE), sites - 1), reverse=True)
    return {i: Fraction(top, _RANGE) for i, top in enumerate([_RANGE, *numerators], start=1)}


def _random_counts(sites: int, random: Random) -> dict[Block, int]:
    return {subset: random.randrange(_RANGE) for subset in subsets(sites)}


def _sums_by_shape(values: Mapping[Block, int]) -> Callable[[Block], Counter[Shape]]:
    """Sum the products over partitions, splitting off the highest site's block."""

    @cache
    def sums(subset: Block) -> Counter[Shape]:
        totals: Counter[Shape] = Counter() if subset else Counter({(): 1})
        for size in range(len(subset)):
            for chosen in combinations(subset[:-1], size):
                rest = tuple(site for site in subset[:-1] if site not in chosen)
                value = values[(*chosen, subset[-1])]
                for shape, total in sums(rest).items():
                    totals[as_shape((size + 1, *shape))] += value * total
        return totals

    return sums


def inverts_expectation(module: ModuleType, sites: int) -> None:
    """Given the expected raw counts of random true counts, the module returns those true counts."""
    random = Random(sites)
    p, true = random_chances(sites, random), _random_counts(sites, random)
    values = {symbols.p(i): chance for i, chance in p.items()}

    @cache
    def weight(shape: Shape) -> Fraction:
        terms = cumulant_weight(shape).as_coefficients_dict().items()
        return sum((int(factor) * values[symbol] for symbol, factor in terms), Fraction())

    # Random p(i) can make an expectation negative, which the public functions rightly refuse.
    sums = _sums_by_shape(true)
    x = {subset: sum(weight(s) * r for s, r in sums(subset).items()) for subset in true}
    solution = module._support.solve_exactly(module.weights, module.true_counts, x, p)
    for subset, count in true.items():
        require_equal(solution(subset), count, f"T{subset} at a random point")

    raw, everywhere = _random_counts(sites, random), subsets(sites)[-1]
    solution = module._support.solve_exactly(module.weights, module.true_counts, raw, p)
    require_equal(module.from_counts(raw, p=p), solution(everywhere), "from_counts")
    every = {subset: solution(subset) for subset in raw}
    require_equal(module.subset_estimates(raw, p=p), every, "subset_estimates")
    relaxed = dict(_sums_by_shape(raw)(everywhere))
    require_equal(module.relaxed_counts(raw), relaxed, "relaxed_counts at a random point")
    b, tuples = (
        module.unbiased_coefficients(p),
        module.exact_counts(relaxed),
    )
    expected = sum(b[shape] * count for shape, count in tuples.items())
    require_equal(module.unbiased_from_counts(raw, p=p), expected, "unbiased_from_counts")
    require_equal(module.unbiased_sum(raw, b), expected, "unbiased_sum")
    require_equal(set(b), set(tuples), "the shapes in unbiased_coefficients")
    # Halving every site's count of each plate halves the tuples once for each site.
    halved = {subset: Fraction(count, 2 ** len(subset)) for subset, count in raw.items()}
    for counts, scale in ((raw, 1), (halved, 2**sites)):
        by_plates = Counter[int]()
        for shape, count in tuples.items():
            by_plates[len(shape)] += count
        found = {k: count * scale for k, count in module.tuples_by_plates(counts).items()}
        require_equal(found, dict(by_plates), "tuples_by_plates")


def satisfies_lattice(module: ModuleType, sites: int) -> None:
    """The estimates for the last sites, up to seven, solve the equation from the lemmas."""
    random = Random(-sites)
    p, raw = random_chances(sites, random), _random_counts(sites, random)
    estimates = module.subset_estimates(raw, p=p)
    size = min(sites, LATTICE_LIMIT)
    renumbered = [tuple(site + sites - size for site in block) for block in subsets(size)]
    values = [*(estimates[block] for block in renumbered), *(p[i] for i in range(1, size + 1))]
    expected_raw = sum(
        int(factor) * prod(value for value, power in zip(values, powers, strict=True) if power)
        for powers, factor in expand_lemmas(size).expected_raw.items()
    )
    require_equal(expected_raw, raw[renumbered[-1]], f"E X*{renumbered[-1]} at the estimates")
