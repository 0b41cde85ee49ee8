from fractions import Fraction
from itertools import product
from random import Random
from statistics import fmean, pvariance

import pytest

import generated

TABLE_2 = [
    ({"12345": 500, "23456": 500, "1": 500, "6": 500}, 189.77, 9.03),
    ({"123": 500, "456": 500, "135": 500, "246": 500}, 25.43, 7.26),
    ({"123456": 500, "123": 250, "456": 250, "12": 250, "34": 250, "56": 250}, 376.08, 4.47),
]


def survey_of(routes, plates):
    vehicles = [route for route, count in routes.items() for _ in range(count)]
    sites = range(1, max(map(max, routes)) + 1)
    return [[p for p, route in zip(plates, vehicles, strict=False) if s in route] for s in sites]


def drawn(routes, classes, seed=0):
    random = Random(seed)
    return survey_of(routes, [random.randrange(classes) for _ in range(sum(routes.values()))])


@pytest.mark.parametrize(("named", "unbiased", "occupancy"), TABLE_2)
def test_the_standard_deviations_of_table_2(named, unbiased, occupancy):
    routes, n6 = {tuple(map(int, route)): n for route, n in named.items()}, generated.n6
    for estimator, spread in (("unbiased", unbiased), ("occupancy", occupancy)):
        variance = n6.planned_variance(routes, classes=10_000, estimator=estimator)
        assert variance**0.5 == pytest.approx(spread, abs=0.005)
    sites = drawn(routes, 10_000)
    assert n6.occupancy_variance(sites, classes=10_000) ** 0.5 == pytest.approx(occupancy, rel=0.05)
    plugged = n6.unbiased_variance(map(iter, sites), classes=10_000)
    assert plugged**0.5 == pytest.approx(unbiased, rel=0.2)


def test_every_assignment_of_plates_gives_the_planned_variances():
    routes, n3 = {(1, 2, 3): 1, (1, 2): 1, (3,): 1, (2, 3): 1}, generated.n3
    surveys = [survey_of(routes, plates) for plates in product(range(5), repeat=4)]
    options = {"classes": 5, "exact": True}
    assert n3.planned_variance(routes, estimator="unbiased", **options) == pvariance(
        [n3.estimate(sites, classes=5) for sites in surveys]
    )
    variance = pvariance([n3.estimate_occupancy(sites, **options) for sites in surveys])
    assert n3.planned_variance(routes, **options) == variance
    assert sum(n3.occupancy_variance(s, **options) for s in surveys) / len(surveys) == variance


@pytest.mark.parametrize("classes", [301, 303, 330, 420, 10**4, 10**9, 10**18])
@pytest.mark.parametrize("shift", [40, 100])
def test_the_float_is_the_fraction_however_much_cancels(classes, shift):
    sites = [range(start, start + 100) for start in (0, shift, 200)]
    exact = generated.n3.occupancy_variance(sites, classes=classes, exact=True)
    assert isinstance(exact, Fraction)
    found = generated.n3.occupancy_variance(sites, classes=classes)
    assert found == pytest.approx(exact, rel=1e-13, abs=0)


def test_the_plug_in_serves_when_the_plates_have_run_out():
    routes = {(1, 2): 100, (1,): 900, (2,): 900}
    planned = generated.n2.planned_variance(routes, classes=100, estimator="unbiased")
    found = [generated.n2.unbiased_variance(drawn(routes, 100, s), classes=100) for s in range(20)]
    assert fmean(found) == pytest.approx(planned, rel=0.05)


def test_an_empty_site_leaves_no_variance():
    assert generated.n2.occupancy_variance([[], [1, 2]], classes=10**18) == 0
    assert generated.n2.unbiased_variance([[], [1, 2]], classes=10) == 0
    assert generated.n2.planned_variance({(1,): 50}, classes=100) == 0


@pytest.mark.parametrize(
    ("routes", "options", "message"),
    [
        ({(1, 3): 5}, {}, "numbered from 1 to 2"),
        ({(): 5}, {}, "numbered from 1 to 2"),
        ({(1, 1): 5}, {}, "numbered from 1 to 2"),
        ({(1, "2"): 5}, {}, "numbered from 1 to 2"),
        ({1: 5}, {}, "tuple of sites"),
        ({(1, 2): 5, (2, 1): 5}, {}, "given twice"),
        ({(1, 2): -1}, {}, "not negative"),
        ({(1, 2): 2.5}, {}, "whole number"),
        ([(1, 2)], {}, "routes must map"),
        ({(1, 2): 100}, {}, "could run out"),
        ({(1, 2): 5}, {"estimator": "paper"}, "'occupancy' or 'unbiased'"),
        ({(1, 2): 5}, {"estimator": "unbiased", "classes": 1}, "2 or more plate classes"),
    ],
)
def test_bad_routes_are_refused(routes, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        generated.n2.planned_variance(routes, **{"classes": 100, **options})


def test_the_limits_are_named():
    with pytest.raises(ValueError, match="have run out"):
        generated.n2.occupancy_variance([[1, 2], [3]], classes=3)
    with pytest.raises(ValueError, match="limited to 7 sites"):
        generated.n8.unbiased_variance([[1]] * 8, classes=100)


def test_the_variances_load_on_first_use(python):
    program = "import sys, generated.n6; print('generated._variance' in sys.modules)"
    assert python("-c", program).stdout == "False\n"
