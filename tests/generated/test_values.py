import json
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, product
from math import factorial, perm
from pathlib import Path

import literal
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import kstat

import generated
from generated import n2, n3, n4

EXAMPLES = json.loads((Path(__file__).parent.parent / "data" / "worked-examples.json").read_text())


def surveys(fewest, most):
    return st.lists(st.lists(st.sampled_from("ABC"), max_size=4), min_size=fewest, max_size=most)


def chances(weights):
    return {i: sum(Fraction(w, sum(weights)) ** i for w in weights) for i in range(2, 6)}


@pytest.mark.parametrize("example", EXAMPLES)
def test_worked_examples(example):
    sites = [site.split() for site in example["sites"]]
    model = {key: example[key] for key in ("classes", "p") if key in example}
    module = generated.for_sites(len(sites))
    assert module.estimate(sites, **model) == Fraction(example["paper"])
    assert module.estimate_unbiased(sites, **model) == Fraction(example["unbiased"])


@given(surveys(1, 5), st.lists(st.integers(5, 9), min_size=40, max_size=60))
def test_agrees_with_the_literal_lemmas(sites, weights):
    p = chances(weights)
    estimate = generated.for_sites(len(sites)).estimate(sites, p=p)
    assert type(estimate) is Fraction
    assert estimate == literal.paper_estimate(sites, p)


@given(surveys(1, 4))
def test_counts_give_the_same_estimates_as_sites(sites):
    numbers = range(1, len(sites) + 1)
    counts = {
        subset[::-1]: literal.raw_count([sites[i - 1] for i in subset])
        for size in numbers
        for subset in combinations(numbers, size)
    }
    module = generated.for_sites(len(sites))
    assert module.from_counts(counts, classes=50) == module.estimate(sites, classes=50)
    assert module.unbiased_from_counts(counts, classes=50) == module.estimate_unbiased(
        sites, classes=50
    )


@given(surveys(1, 3), st.lists(st.integers(1, 9), min_size=3, max_size=9))
def test_estimators_are_equal_up_to_three_sites(sites, weights):
    module, p = generated.for_sites(len(sites)), chances(weights)
    assert module.estimate(sites, p=p) == module.estimate_unbiased(sites, p=p)


@pytest.mark.parametrize("sites", [1, 2, 3, 4])
def test_unbiased_is_the_k_statistic(sites):
    plates = np.random.default_rng(sites).integers(30, size=100)
    estimate = generated.for_sites(sites).estimate_unbiased([plates] * sites, classes=30)
    assert float(estimate) == pytest.approx(30 * kstat(np.bincount(plates, minlength=30), sites))


@pytest.mark.parametrize(("estimator", "mean"), [(n4.estimate, -10), (n4.estimate_unbiased, 2)])
def test_two_vehicles_through_four_sites(estimator, mean):
    draws = list(product(range(5), repeat=2))
    assert sum(estimator([plates] * 4, classes=5) for plates in draws) / len(draws) == mean


@pytest.mark.parametrize("sites", [8, 9, 10])
def test_a_lone_vehicle_counts_once_at_many_sites(sites):
    assert generated.for_sites(sites).estimate_unbiased([["A"]] * sites, classes=5000) == 1


@pytest.mark.parametrize(
    "convert",
    [
        tuple,
        iter,
        Counter,
        np.array,
        pd.Series,
        pd.Categorical,
        lambda s: pd.Series(s, dtype="string"),
    ],
)
def test_any_iterable_is_a_site(convert):
    sites = [["A1", "B2", "C3", "C3", "E5"], ["A1", "B2", "D4"]]
    assert n2.estimate(map(convert, sites), classes=100) == Fraction(185, 99)


def test_large_counts_do_not_overflow():
    site = Counter({"A": np.int64(2**40), "B": 0})
    assert n3.estimate([site] * 3, p={2: 0, 3: 0}) == 2**120
    assert n4.estimate([[1]] * 4, classes=np.int64(10**9)) == n4.estimate([[1]] * 4, classes=10**9)


def test_an_empty_site_has_no_matches():
    assert n3.estimate([["A"], [], ["A"]], classes=10) == 0


@pytest.mark.parametrize(
    "value", [0.03, "3/100", "3e-2", Decimal("0.03"), Fraction(3, 100), np.float32(0.03)]
)
def test_p_is_read_as_it_prints(value):
    sites = [["A1", "B2", "C3", "C3", "E5"], ["A1", "B2", "D4"]]
    assert n2.estimate(sites, p={2: value}) == Fraction(155, 97)


@given(surveys(1, 4))
def test_every_tuple_gives_the_unbiased_estimate(sites):
    module, shown = generated.for_sites(len(sites)), Counter(len(set(y)) for y in product(*sites))
    expected = module.estimate_unbiased(sites, classes=50)
    assert module.unbiased_from_tuples(shown, classes=50) == expected


def test_flat_coefficients_have_their_closed_form():
    for k in range(1, 11):
        expected = Fraction((-1) ** (k - 1) * factorial(k - 1), perm(499, k - 1))
        assert generated.n10.unbiased_from_tuples({k: 1}, classes=500) == expected


@given(surveys(1, 9), st.sampled_from([4, 50, 10**18]))
def test_occupancy_follows_its_definition(sites, classes):
    def vehicles(union):
        return sum(Fraction(classes, classes - d) for d in range(len(set().union(*union))))

    sizes = range(1, len(sites) + 1)
    expected = sum((-1) ** (k + 1) * vehicles(u) for k in sizes for u in combinations(sites, k))
    estimate = generated.for_sites(len(sites)).estimate_occupancy
    exact, rounded = estimate(sites, classes=classes, exact=True), estimate(sites, classes=classes)
    assert (type(exact), exact, type(rounded)) == (Fraction, expected, float)
    assert rounded == pytest.approx(expected, rel=1e-9, abs=1e-12 / classes)


def test_a_tally_gives_the_same_occupancy_and_a_count_of_zero_is_no_sighting():
    tallies = [Counter(A=2, B=1, C=0), pd.Series(["A", "C", "C"]).value_counts()]
    expected = n2.estimate_occupancy([["A", "B"], ["A", "C"]], classes=9)
    assert n2.estimate_occupancy(tallies, classes=9) == expected
