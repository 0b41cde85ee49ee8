import numpy as np
import pytest
from surveys import SITES, codes, lists_of

from platematch import analyse, simulate

DESIGN = ([1000] * 3, {(1, 2, 3): 200})


def flat(classes=10_000, design=DESIGN):
    return lists_of(simulate(*design, classes=classes).survey)


def uneven(design=DESIGN):
    return lists_of(simulate(*design, year_letters=0.82).survey)


def test_a_survey_under_the_model_draws_no_warning():
    assert not codes(analyse(flat(), classes=10_000))
    assert not codes(analyse(uneven()))


def test_repeats_rule_out_the_formulas_and_leave_occupancy_alone():
    once = analyse(flat(), classes=10_000)
    result = analyse([site + site[::5] for site in flat()], classes=10_000)
    assert (codes(result), result.trusted) == ({"repeats"}, {"occupancy"})
    assert result.answer == once.answer
    assert result.estimates["paper"].value > 1.3 * once.estimates["paper"].value


def test_removed_duplicates_leave_occupancy_alone_if_the_model_is_known():
    sites = list(map(set, flat()))
    result = analyse(sites, classes=10_000)
    assert (codes(result), result.trusted) == ({"too_few_duplicates"}, {"occupancy"})
    assert analyse(sites).recommended is None


@pytest.mark.parametrize("classes", [1000, 300])
def test_near_saturation_a_formula_is_recommended(classes):
    result = analyse(flat(classes, ([1000] * 2, {(1, 2): 100})), classes=classes)
    assert (result.recommended, "saturation" in codes(result)) == ("unbiased", classes == 300)
    assert result.answer.low < 100 < result.answer.high
    assert result.breakdown.pairs[0].value == result.answer.value


def never_in_common():
    first, second = flat(design=([1000] * 2, {}))
    return [first, [plate for plate in second if plate not in first]]


def tied_to_routes():
    common = [plate for plate in uneven(([1000], {}))[0] if plate[0] < "T"]
    return [common + site for site in uneven(([800] * 3, {}))]


@pytest.mark.parametrize(
    ("sites", "model", "code"),
    [
        (flat, {"classes": 2000}, "too_many_plates"),
        (flat, {"classes": 5000}, "too_few_duplicates"),
        (flat, {"classes": 20_000}, "model_mismatch"),
        (uneven, {"pattern": "LDDD"}, "model_mismatch"),
        (uneven, {"shares": {f"Q{n}": 1 for n in range(10_000)}}, "unlisted_plates"),
        (tied_to_routes, {}, "plate_mix"),
        (lambda: [site * 2 for site in flat(300)], {"classes": 300}, "saturation"),
        (lambda: flat(50, ([10] * 7, {})), {"classes": 52}, "divisor"),
        (lambda: [["A"], ["A"], ["B"]], {"classes": 2}, "zero_divisor"),
        (lambda: SITES, {}, "too_few_plates"),
        (
            lambda: [[a + a + b for a in "ABCDEFGHJKLMNOPRSTUV" for b in "01"] * 2] * 2,
            {},
            "linked_characters",
        ),
        (lambda: {**SITES, "Far": ["A123"]}, {"apart": ["Süd", "Far"]}, "rough_model"),
        (
            never_in_common,
            {"classes": 10_000},
            "too_few_matches",
        ),
    ],
)
def test_a_broken_assumption_is_named(sites, model, code):
    result = analyse(sites(), **model)
    assert code in codes(result)
    if code == "divisor":
        assert "paper" not in result.trusted
    else:
        assert (result.recommended, result.trusted) == (None, frozenset())
        assert result.warnings[0].code == "no_trusted_estimate"


def test_a_stray_site_and_a_lone_site_are_pointed_out():
    assert "small_site" in codes(analyse([*flat(), ["0001"]], classes=10_000))
    assert "one_site" in codes(analyse(flat()[:1], classes=10_000))


@pytest.mark.parametrize("repeats", [1, 2])
@pytest.mark.parametrize("kind", ["serial", "shuffled serial", "registration", "long hash"])
def test_full_identifiers_give_the_plain_count(kind, repeats):
    random = np.random.default_rng(0)
    letters = ["".join(row) for row in random.choice(list("ABCDEFGHJKLMNPRSTVWXY"), (2600, 5))]
    vehicles = {
        "serial": [f"V{n:06}" for n in range(2600)],
        "shuffled serial": [f"V{n:06}" for n in random.permutation(2600)],
        "registration": [f"{each[:2]}{n % 70:02}{each[2:]}" for n, each in enumerate(letters)],
        "long hash": [random.bytes(32).hex() for _ in range(2600)],
    }[kind]
    sites = [
        (vehicles[:200] + vehicles[start : start + 800]) * repeats for start in (200, 1000, 1800)
    ]
    if repeats == 1:
        assert analyse(sites, classes=10**12).answer.value == pytest.approx(200, abs=0.5)
    answer = analyse(sites).answer
    if (kind, repeats) == ("shuffled serial", 2):  # this is just what saturated partial plates show
        assert answer is None
    else:
        assert answer.value == pytest.approx(200, abs=0.5)


def test_short_serial_numbers_are_full_identifiers():
    assert analyse([range(1000), range(700, 1600)]).answer.value == 300
