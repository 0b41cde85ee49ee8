from collections import Counter

import numpy as np
import pandas as pd
import pytest
from surveys import EXPECTED, LONG, SITES, WIDE, codes, plates_of, tally

from platematch import analyse, read_survey


def read(*sites, **options):
    return analyse(list(sites), classes=10**6, **options).survey


def test_case_spaces_hyphens_and_width():
    written = [
        "ab12",
        " AB 12",
        "AB-12",
        "AB\u201312",
        "AB\u00a012",
        "ＡＢ１２",
        "'AB12",
        '="AB12"',
    ]
    assert tally(read(written))["1"] == {"AB12": len(written)}
    assert tally(read(["ж12", "Ж 12", "E\u03011", "É1"]))["1"] == {"Ж12": 2, "É1": 2}


def test_plates_are_text(save):
    survey = read_survey(save("site,plate\nA,007\nA,1E4\nA,NAN\nA,12-MAR\nB,7\nB,nan\n"))
    assert plates_of(survey) == {"A": ["007", "12MAR", "1E4", "NAN"], "B": ["7", "NAN"]}


def test_unread_plates_never_match():
    unread = [
        "",
        " ",
        "-",
        "N/A",
        "no read",
        "Unknown",
        "no plate",
        "A1?3",
        "A*",
        "#123",
        None,
        np.nan,
    ]
    result = analyse([["A123", *unread], ["A123", "B456", *unread]], classes=1000)
    assert result.raw_matches == 1
    assert [(s.sightings, s.unread, s.read_rate) for s in result.sites] == [
        (1, 12, 1 / 13),
        (2, 12, 2 / 14),
    ]


def test_the_list_of_placeholders_can_change():
    assert read(["A1", "XXX", "UNKNOWN"], also_unread=["xxx"]).plates.tolist() == ["A1"]
    assert read(["A1", "XXX", "UNKNOWN"], unread=["xxx"]).plates.tolist() == ["A1", "UNKNOWN"]


def test_na_is_a_plate_only_among_its_kind():
    assert read(["A123", "NA"]).unread == (1,)
    assert read([f"N{letter}" for letter in "ABCDEFGHJKLM"]).unread == (0,)


def test_keep_cuts_before_wildcards_count():
    plates = ["AB12 CDE", "AB12 C?E", "NO READ"]
    assert tally(read(plates, keep="first:4"))["1"] == {"AB12": 2}
    assert (tally(last := read(plates, keep="last:3"))["1"], last.unread) == ({"CDE": 1}, (2,))
    with pytest.raises(ValueError, match="first:4 or last:3"):
        read(plates, keep="middle:2")


def test_sites_that_recorded_different_parts():
    full = [f"A{n:03}BCD" for n in range(40)]
    sites = [full, [plate[:4] for plate in full]]
    result = analyse(sites, classes=26_000)
    assert ("different_parts" in codes(result), result.recommended) == (True, None)
    assert "different_parts" not in codes(analyse(sites, classes=26_000, keep="first:4"))


def test_stripped_zeros_are_restored_and_reported():
    plates = [f"{n:03}" for n in range(3, 1000, 17)]
    survey = read(plates, [str(int(plate)) for plate in plates])
    assert plates_of(survey) == {"1": plates, "2": plates}
    assert "Restored leading zeros to 6 sightings" in survey.reading[0]


def test_round_numbers_among_longer_plates_are_not_damage():
    others = list(map(str, range(1000, 1020)))
    assert read(["007", *others], ["7", *others]).plates_at_all_sites == 20


def test_one_overlong_plate_does_not_stop_zeros_being_restored():
    assert "007" in read([*range(7, 1000, 9), 1234]).plates


def test_one_short_plate_is_kept_apart_with_a_warning():
    others = list(map(str, range(100, 120)))
    result = analyse([["007", *others], ["7", *others]], classes=10**4)
    assert (result.raw_matches, "leading_zeros" in codes(result)) == (20, True)


@pytest.mark.parametrize(
    "damaged", ["1.00E+04", "01-Mar", "Mar-01", "2026-03-01", "01/03/2026", "10000"]
)
def test_a_plate_turned_into_a_date_or_number_names_its_cell(save, damaged):
    with pytest.raises(ValueError, match=r"cell B4.*has been turned into"):
        read_survey(path := save(f"site,plate\nA,1F4\nB,AB3\nB,{damaged}\n"))
    assert read_survey(path, also_unread=[damaged]).unread == (0, 1)


@pytest.mark.parametrize(
    "data",
    [
        SITES,
        EXPECTED,
        {site: pd.Series(plates) for site, plates in SITES.items()},
        {site: np.array(plates) for site, plates in SITES.items()},
        pd.DataFrame(LONG[1:], columns=["Location", "VRM"]),
        pd.DataFrame(WIDE[1:], columns=WIDE[0]).replace("", None),
    ],
)
def test_python_objects(data):
    survey = analyse(data, classes=1000).survey
    assert (tally(survey), survey.unread) == (EXPECTED, (0, 0, 0))


def test_numbers_as_plates():
    assert tally(read([7, -7, 7], np.array([7.0, np.nan]))) == {
        "1": {"7": 2, "~7": 1},
        "2": {"7": 1},
    }


@pytest.mark.parametrize(
    ("data", "options", "words"),
    [
        (["A1", "B2"], {}, "is a string"),
        (7, {}, "mapping or list"),
        ([], {}, "no sites"),
        ([[], []], {}, "no readable plates"),
        ([Counter(A=-1)], {}, "count -1"),
        (SITES, {"sites": ["West"]}, "no site named 'West'"),
        (SITES, {"sites": "North"}, "list of names"),
        (SITES, {"classes": 9, "p": {2: 0}}, "not both"),
        (SITES, {"classes": 1}, "at least 2"),
        (SITES, {"p": {2: 0.1}}, r"missing p\(3\)"),
    ],
)
def test_bad_arguments(data, options, words):
    with pytest.raises((ValueError, TypeError), match=words):
        analyse(data, **options)
