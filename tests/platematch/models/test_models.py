from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from surveys import SITES, lists_of, plates_of

from platematch import analyse, simulate
from platematch.simulation import Fleet

FLEET = Fleet.of(year_letters=0.82)
TRUE_P2 = float(FLEET.shares @ FLEET.shares)
DESIGN = ([1000] * 3, {(1, 2, 3): 200})


def uneven_sites(seed=0):
    return lists_of(simulate(*DESIGN, year_letters=0.82, seed=seed).survey)


def assert_covers(result, truth=200):
    assert abs(result.answer.value - truth) < 3 * result.answer.se


@pytest.mark.parametrize("pattern", ["letter-digit-digit-digit", "LDDD", "A999"])
def test_patterns(pattern):
    assert analyse(SITES, pattern=pattern).model.p == {
        2: Fraction(1, 26_000),
        3: Fraction(1, 26_000**2),
    }


def test_a_bad_pattern():
    with pytest.raises(ValueError, match="not a pattern"):
        analyse(SITES, pattern="letter-number")


def test_explicit_p_leaves_occupancy_out_and_says_why():
    result = analyse(uneven_sites(), p={i: float(np.sum(FLEET.shares**i)) for i in (2, 3)})
    assert ("occupancy" in result.estimates, result.recommended) == (False, "unbiased")
    assert [warning.code for warning in result.warnings] == ["no_shares"]
    assert_covers(result)


@pytest.mark.parametrize(
    "shares",
    [
        {"A1": 0.5, "B2": 0.25, "C3": 0.25},
        [2, 1, 1],
        "plate,share\nA1,0.5\nB2,0.25\nC3,1/4\n",
        "Fleet shares\nShare;Reg\n50%;A1\n25,0%;B2\n25%;C3\n",
        "A1,0.5\nB2,0.25\nC3,0.25\nTotal,1\n",
        "0.5\n0.25\n0.25\n",
    ],
)
def test_stated_shares_give_exact_chances(save, shares):
    shares = save(shares, "shares.csv") if isinstance(shares, str) else shares
    assert analyse([["A1"], ["B2"], ["A1"]], shares=shares).model.p == {
        2: Fraction(3, 8),
        3: Fraction(5, 32),
    }


@pytest.mark.parametrize(
    ("shares", "words"),
    [
        ([1, -1], "negative"),
        ([1, 0], "two plates"),
        ({"A": "x"}, "not a number"),
        ({"A": "1e-99999999"}, "limit of"),
    ],
)
def test_bad_shares(shares, words):
    with pytest.raises(ValueError, match=words):
        analyse(SITES, shares=shares)


@pytest.mark.parametrize("vehicles", [3000, 300_000])
def test_reference_plates_do_not_overstate_p2(save, vehicles):
    plates = FLEET.text(FLEET.draw(vehicles, np.random.default_rng(1))).tolist()
    tallied = save([("plate", "count"), *Counter(plates).items()], "fleet.csv")
    for reference in (plates, tallied):
        result = analyse(uneven_sites(), shares=reference)
        assert result.model.p2 == pytest.approx(TRUE_P2, rel=0.06)
        assert_covers(result)


def test_calibration_on_distant_sites():
    sites = plates_of(simulate([1000] * 5, {(1, 2, 3): 200}, year_letters=0.82).survey)
    result = analyse(sites, apart=["4", "5"])
    first, second = Counter(sites["4"]), Counter(sites["5"])
    matches = sum(count * second[plate] for plate, count in first.items())
    assert result.model.p[2] == Fraction(matches, 1000 * 1000)
    assert result.survey.sites == ("1", "2", "3")
    assert result.answer.se > analyse(result.survey).answer.se
    assert_covers(result)
    assert analyse(sites, apart=["1", "5"], sites=["1", "2"]).survey.sites == ("1", "2")


def test_calibration_needs_matches():
    with pytest.raises(ValueError, match="no matches"):
        analyse({**SITES, "Far": ["Z999"]}, apart=["North", "Far"])


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda plate: [plate],
        lambda plate: [plate[0] + plate[1:].lstrip("0")],
        lambda plate: [plate if plate[0] < "T" else plate[1:] + plate[0]],
        lambda plate: [plate] * (1 + int(plate[1:]) % 7 // 3),
        lambda plate: [f"{ord(plate[0]) * 1000 + int(plate[1:])}"],
    ],
    ids=["year letters", "mixed length", "two formats", "repeats", "linked digits"],
)
def test_the_fit_finds_the_true_p2(rewrite):
    result = analyse([[new for plate in site for new in rewrite(plate)] for site in uneven_sites()])
    assert result.model.kind == "fitted"
    assert result.model.p2 == pytest.approx(TRUE_P2, rel=0.08)
    assert_covers(result)


def test_the_fit_is_not_biased_by_crowding():
    shares = {f"{a}{d}": 0.82**i for i, a in enumerate("ABCDEFGHJKLMNPRSTVWXY") for d in range(10)}
    surveys = (
        simulate([150, 150], {(1, 2): 50}, shares=shares, seed=seed).survey for seed in range(40)
    )
    true = sum(share**2 for share in shares.values()) / sum(shares.values()) ** 2
    assert np.mean([analyse(survey).model.p2 for survey in surveys]) == pytest.approx(
        true, rel=0.06
    )
