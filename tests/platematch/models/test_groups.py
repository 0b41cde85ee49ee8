"""Counting within groups, on simulated plates whose fronts are tied to their routes."""

import random
from itertools import product

import numpy as np
import pytest

import generated
from platematch import analyse, journeys
from platematch.estimators.occupancy import Occupancy
from platematch.models.given import from_classes
from platematch.models.groups import Groups, full_groups
from platematch.reading.cells.coded import Coded

LETTERS = "ABCDEFGHJKLMNPRSTVWXY"
BLOCKS = random.Random(0).sample(["".join(each) for each in product(LETTERS, repeat=3)], 2400)


def fronts(draws, count, is_local):
    """Regulars come from a few blocks of letters, which no fit to single characters can see."""
    return [
        draws.choice(BLOCKS[: 300 if is_local else None]) + str(draws.randrange(10))
        for _ in range(count)
    ]


def survey(seed):
    draws = random.Random(seed)
    regulars = fronts(draws, 600, True)
    return [regulars + fronts(draws, 900, False) for _ in range(3)]


def test_groups_cover_where_the_fit_does_not():
    grouped, fitted = (
        [analyse(survey(s), misread_rate=0, group=g) for s in range(12)] for g in (None, "none")
    )
    assert sum(r.expanded.low < 600 < r.expanded.high for r in grouped) >= 11
    assert np.mean([r.expanded.value for r in grouped]) == pytest.approx(600, rel=0.02)
    assert np.mean([r.expanded.value for r in fitted]) < 580
    assert "character 4, which is taken as flat" in grouped[0].model.description


@pytest.mark.parametrize("group", ["first:3", "1,2,3", lambda plate: plate[:3]])
def test_stated_groups_agree_with_the_generated_module(group):
    sites, options = survey(0), {"classes": 10, "group": lambda plate: plate[:3]}
    found = analyse(sites, classes=10, group=group, misread_rate=0).expanded
    assert found.value == pytest.approx(generated.n3.estimate_occupancy(sites, **options))
    assert found.se**2 == pytest.approx(generated.n3.occupancy_variance(sites, **options), rel=0.1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"group": "first:1", "classes": 3}, "run out in the group of 'A"),
        ({"group": "front"}, "first:1"),
        ({"group": "first:4"}, "too little"),
        ({"group": "first:1", "full_plates": True}, "not with full_plates"),
        ({"group": len}, "needs classes"),
    ],
)
def test_unusable_groups_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        analyse(survey(0), **options)


def test_journeys_and_routes_are_counted_within_groups(save):
    draws, rows = random.Random(3), [("site", "time", "plate")]
    for route, count, is_local in (
        ("ABC", 500, True),
        ("A", 1500, True),
        ("B", 1500, True),
        ("D", 4000, False),
    ):
        for plate in fronts(draws, count, is_local):
            start = 1772409600 + draws.randrange(7200)
            rows += [
                (site, start + 200 * at + draws.randrange(60), plate)
                for at, site in enumerate(route)
            ]
    result = journeys(save(rows), within="10min", route=list("ABC"), misread_rate=0)
    for figure in (result.movement("A", "B").expanded, result.routes[0].expanded):
        assert figure.value == pytest.approx(500, abs=25)
    assert (
        journeys(save(rows), within="10min", misread_rate=0, group="none").movement("A", "B").value
        > 530
    )


@pytest.mark.parametrize("sites", [2, 4, 7])
def test_the_headline_is_the_audited_one_and_the_general_code_agrees(sites):
    draws, module = random.Random(sites), generated.for_sites(sites)
    everywhere = draws.choices(range(5000), k=200)
    lists = [list(map(str, everywhere + draws.choices(range(5000), k=400))) for _ in range(sites)]
    result = analyse([[f"X{p}" for p in site] for site in lists], classes=5000, misread_rate=0)
    value, variance = (
        f(lists, classes=5000) for f in (module.estimate_occupancy, module.occupancy_variance)
    )
    found = result.estimates["occupancy"]
    assert (found.value, found.chance_interval[1] - value) == (
        value,
        pytest.approx(1.96 * variance**0.5 + 0.5, abs=0.01),
    )
    unions = Occupancy(result.survey.plates_by_pattern, from_classes(5000, sites))
    general = unions.estimate(unions.at_least_coefficients(sites))
    assert (general.value, general.se**2) == (
        pytest.approx(value),
        pytest.approx(variance, rel=0.03),
    )


def test_three_distant_sites_measure_p_3():
    draws, weights = random.Random(0), [9] * 40 + [1] * 360
    codes = draws.sample(range(1000, 10_000), 400)
    sites = {
        name: draws.choices(codes, weights, k=300 if name > "C" else 1500) for name in "ABCXYZ"
    }
    model = analyse(sites, apart=list("ABC")).model
    assert float(model.p[3]) == pytest.approx(sum(w**3 for w in weights) / 720**3, rel=0.15)
    assert "p(3) from" in model.description and 0 < model.higher_errors[3] < 0.25
    assert "p(3) from" not in analyse(sites, apart=list("AB"), sites=list("XYZ")).model.description


def test_regulars_on_many_days_do_not_fill_their_group():
    plates = np.array([f"{front}{n}" for front in "ABCDEFGH" for n in range(4)], dtype=object)
    plates = np.append(plates, [f"{a}{b}1" for a in "JKLMN" for b in "PQRST"])
    counts = np.zeros((len(plates), 8), dtype=np.int64)
    counts[:32], counts[32:, 0] = 1, 1
    groups = Groups(Coded.of(p[:-1] for p in plates).codes, np.full(33, 10.0), "")
    assert not full_groups(groups, counts).any()
    counts[:4, 0] = 9
    assert np.flatnonzero(full_groups(groups, counts)).tolist() == [0]
