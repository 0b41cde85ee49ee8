"""Count tuples straight from the paper's definitions, on surveys small enough to list."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from math import prod
from random import Random
from types import ModuleType

from codegen.audit.failure import require_equal
from codegen.partitions import (
    Block,
    Shape,
    classify,
    compare,
    label,
    match_types,
    shape_of,
    subsets,
)

Survey = Sequence[Sequence[Hashable]]

_MOST_VEHICLES = 4


def matching_tuples(survey: Survey, subset: Block) -> int:
    """Tuples, one sighting from each of these sites, that are equal throughout: T or X*."""
    return sum(len(set(y)) == 1 for y in product(*(survey[site - 1] for site in subset)))


def definitions_hold(module: ModuleType, sites: int) -> None:
    """Both theorems and Lemmas 1 and 2 hold, and the module's counts are the defined ones."""
    random = Random(sites)
    plates = ["A1X", "A1Y", "B2X", "C3Z"]
    full = [["A1X", *random.sample(plates[1:], 2 if site < 4 else 1)] for site in range(sites)]
    tuples = list(product(*full))
    pairs = list(combinations(range(sites), 2))

    patterns = {(classify(y), tuple(y[i] == y[j] for i, j in pairs)) for y in tuples}
    for side in (0, 1):  # C(y) = C(z) exactly when y ~ z: each side fixes the other
        require_equal(
            len({pattern[side] for pattern in patterns}), len(patterns), "Theorem 1's count"
        )
    for y in tuples:
        order = compare(classify(plate[:2] for plate in y), classify(y))
        require_equal(order in ("below", "equal"), True, f"Theorem 2 for {y}")

    exact = Counter(map(classify, tuples))
    true = {subset: matching_tuples(full, subset) for subset in subsets(sites)}
    relaxed_sums: Counter[Shape] = Counter()
    exact_sums: Counter[Shape] = Counter()
    for match in match_types(sites):
        relaxed = sum(all(len({y[i - 1] for i in block}) == 1 for block in match) for y in tuples)
        lower = sum(count for other, count in exact.items() if compare(other, match) == "below")
        require_equal(relaxed - lower, exact[match], f"Lemma 1 for {label(match)}")
        require_equal(prod(true[block] for block in match), relaxed, f"Lemma 2 for {label(match)}")
        relaxed_sums[shape_of(match)] += relaxed
        exact_sums[shape_of(match)] += exact[match]
    require_equal(module.relaxed_counts(true), dict(relaxed_sums), "relaxed_counts")
    require_equal(module.exact_counts(relaxed_sums), dict(exact_sums), "exact_counts")

    partial = [[plate[:2] for plate in site] for site in full]
    raw = {subset: matching_tuples(partial, subset) for subset in subsets(sites)}
    require_equal(module._support.count_intersections(partial, sites), raw, "the raw counts X*")


def _plate_patterns(
    sites: int, vehicles: int
) -> Iterator[tuple[dict[int, Fraction], dict[tuple[int, ...], Fraction]]]:
    """For flat and then uneven plates, the p(i) and the chance of each assignment of plates.

    Renaming plates changes no count, so assignments of one pattern are added together.
    """
    for weights in ([1] * (sites + 1), range(1, sites + 2)):
        total, ways = sum(weights), Counter[tuple[int, ...]]()
        for plates in product(range(len(weights)), repeat=vehicles):
            ways[tuple(map(plates.index, plates))] += prod(weights[j] for j in plates)
        p = {i: Fraction(sum(w**i for w in weights), total**i) for i in range(1, sites + 1)}
        yield p, {pattern: Fraction(each, total**vehicles) for pattern, each in ways.items()}


def expectations_hold(module: ModuleType, sites: int) -> None:
    """Averaged over every assignment of plates, flat and uneven, the estimates give the truth."""
    everywhere = subsets(sites)[-1]
    routes = [everywhere, everywhere[::2], everywhere[1:]]
    true = sum(route == everywhere for route in routes)
    for p, chances in _plate_patterns(sites, len(routes)):
        paper = unbiased = Fraction()
        expected_raw = dict.fromkeys(subsets(sites), Fraction())
        for pattern, chance in chances.items():
            survey = [
                [plate for plate, route in zip(pattern, routes, strict=True) if site in route]
                for site in everywhere
            ]
            unbiased += chance * module.estimate_unbiased(survey, p=p)
            paper += chance * module.estimate(survey, p=p)
            for subset in expected_raw:
                raw = sum(
                    prod(survey[s - 1].count(plate) for s in subset) for plate in set(pattern)
                )
                expected_raw[subset] += chance * raw
        require_equal(unbiased, true, "the expectation of estimate_unbiased")
        require_equal(
            module.from_counts(expected_raw, p=p), true, "from_counts of the expected counts"
        )
        if sites <= 3:
            require_equal(paper, true, "the expectation of estimate")


def chosen_tuples_hold(module: ModuleType, sites: int) -> None:
    """For an arbitrary set of tuples, the estimate averages to those that are one vehicle."""
    random, vehicles = Random(sites), min(sites, _MOST_VEHICLES)
    tuples = [tuple(random.choices(range(vehicles), k=sites)) for _ in range(12)]
    tuples += [(0,) * sites, (vehicles - 1,) * sites, (*range(vehicles), *[0] * (sites - vehicles))]
    true = sum(len(set(each)) == 1 for each in tuples)
    for p, chances in _plate_patterns(sites, vehicles):
        mean = Fraction()
        for pattern, chance in chances.items():
            shown = Counter(len({pattern[vehicle] for vehicle in each}) for each in tuples)
            mean += chance * module.unbiased_from_tuples(shown, p=p)
        require_equal(mean, true, "the expectation of unbiased_from_tuples")
