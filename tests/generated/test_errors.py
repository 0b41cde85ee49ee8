import importlib.util
import sys
from collections import Counter
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import generated
from generated import n2, n3

THREE = [["A"], ["A"], ["B"]]


@pytest.mark.parametrize("estimator", [n3.estimate, n3.estimate_unbiased])
@pytest.mark.parametrize(
    ("sites", "model", "error", "words"),
    [
        (THREE[:2], {"classes": 9}, ValueError, "for 3 sites, but 2"),
        ("ABC", {"classes": 9}, TypeError, "list of 3 sites"),
        ([["A"], "A123", ["B"]], {"classes": 9}, TypeError, "site 2 is a string"),
        ([["A"], ["A"], [None]], {"classes": 9}, ValueError, "site 3 has None"),
        ([["A"], np.array([1, np.nan]), []], {"classes": 9}, ValueError, "site 2 has nan"),
        ([[pd.NA], [], []], {"classes": 9}, ValueError, "site 1 has <NA>"),
        ([[["A"]], [], []], {"classes": 9}, TypeError, "site 1 holds an unusable"),
        ([pd.DataFrame({"a": [1]}), [], []], {"classes": 9}, TypeError, "flat list"),
        ([Counter(A=-1), [], []], {"classes": 9}, ValueError, "not negative"),
        (THREE, {}, ValueError, "neither"),
        (THREE, {"classes": 9, "p": {}}, ValueError, "both"),
        (THREE, {"classes": 0}, ValueError, "at least 1"),
        (THREE, {"classes": 2.5}, ValueError, "whole number"),
        (THREE, {"classes": True}, TypeError, "must be a number"),
        (THREE, {"classes": 2}, ValueError, "divisor.* is zero"),
        (THREE, {"p": {2: 0.1}}, ValueError, r"missing p\(3\)"),
        (THREE, {"p": {2: 1.5, 3: 0}}, ValueError, "outside"),
        (THREE, {"p": {2: 0.1, 3: -0.1}}, ValueError, "outside"),
        (THREE, {"p": {2: 0.1, 3: 0.2}}, ValueError, "cannot rise"),
        (THREE, {"p": {2: float("nan"), 3: 0}}, ValueError, "finite"),
        (THREE, {"p": {2: "1e-99999999", 3: 0}}, ValueError, "limit of 2000 digits"),
        (THREE, {"p": {2: Decimal("1e-9_999_999"), 3: 0}}, ValueError, "limit of 2000 digits"),
        (THREE, {"classes": "1E+99999999"}, ValueError, "limit of 2000 digits"),
        (THREE, {"p": [0.1, 0.01]}, TypeError, "must map"),
    ],
)
def test_bad_arguments_name_their_cause(estimator, sites, model, error, words):
    with pytest.raises(error, match=words):
        estimator(sites, **model)


@pytest.mark.parametrize(
    ("counts", "words"),
    [
        ({(1,): 1, (2,): 1}, r"missing.*\(1, 2\)"),
        ({(1,): 1, (2,): -1, (1, 2): 0}, "not negative"),
        ({(0,): 1, (1,): 1, (0, 1): 0}, "numbered from 1"),
        ({(1,): 1, (2,): 1, (1, 2): 0, (2, 1): 1}, "twice"),
    ],
)
def test_bad_counts(counts, words):
    with pytest.raises(ValueError, match=words):
        n2.from_counts(counts, classes=9)


def test_an_absent_module_says_how_to_generate_it():
    with pytest.raises(AttributeError, match=r"generate\.py --max-sites 12"):
        _ = generated.n40
    with pytest.raises(ValueError, match="not generated"):
        generated.for_sites(13)


def test_the_package_leaves_its_hosts_imports_alone():
    assert importlib.util.find_spec("generated.n40") is None
    assert not [f for f in sys.meta_path if getattr(f, "__module__", "").startswith("generated")]


@pytest.mark.parametrize(
    ("tuples", "words"),
    [({0: 1}, "from 1 to 3"), ({4: 1}, "from 1 to 3"), ({1: -1}, "not negative"), ([1, 2], "map")],
)
def test_bad_tuples(tuples, words):
    with pytest.raises((ValueError, TypeError), match=words):
        n3.unbiased_from_tuples(tuples, classes=9)


@pytest.mark.parametrize(
    ("sites", "classes", "words"),
    [
        (THREE, 2, "run out: 2 distinct"),
        (THREE, 0, "run out"),
        (THREE, None, "must be a number"),
        ([["A"], [None], []], 9, "site 2 has None"),
        ([["A"], [["A"]], []], 9, "site 2 holds an unusable"),
        (THREE[:2], 9, "for 3 sites"),
    ],
)
def test_occupancy_names_the_cause_too(sites, classes, words):
    with pytest.raises((ValueError, TypeError), match=words):
        n3.estimate_occupancy(sites, classes=classes)
