"""Cells that are not one plate, and plates with more than one spelling. All plates are invented."""

import random
from collections import Counter

import pandas as pd
import pytest
from surveys import codes, tally

from platematch import analyse, output, read_survey


def invented(pattern, count, seed=0):
    draw, found = random.Random(seed), {}
    alphabets = {"A": "ABCEHKMOPTXY", "9": "0123456789", "h": "0123456789ABCDEF"}
    while len(found) < count:
        found["".join(draw.choice(alphabets.get(c, c)) for c in pattern)] = None
    return list(found)


def read(cells, **options):
    return analyse([cells], classes=10**9, **options).survey


def bare(plates):
    return Counter("".join(filter(str.isalnum, plate)) for plate in plates)


KINDS = ["A999", "AA99 AAA", "9999", "AAA-9999"]


@pytest.mark.parametrize("pattern", KINDS)
@pytest.mark.parametrize(
    "marks",
    [
        ["07:00", "07:15", "07:30"],
        ["7:00 AM", "7:15 am", "1:30pm"],
        ["07:00-07:15", "07:15 - 07:30", "--07:30--"],
        ["07:00:00", "2026-03-01 07:15:00", "Time: 07:30"],
    ],
)
def test_clock_marks_are_neither_plates_nor_unread(pattern, marks):
    survey = read([*invented(pattern, 30), *marks])
    assert (tally(survey)["1"], survey.unread) == (bare(invented(pattern, 30)), (0,))
    assert "Passed over 3 clock marks" in " ".join(survey.reading)


@pytest.mark.parametrize("marks", [["0700", "0715", "0730"], ["7.00", "7.15", "7.30"]])
def test_bare_numbers_are_marks_only_among_plates_with_letters(marks):
    assert read([*invented("A999", 30), *marks]).sightings.tolist() == [30]
    assert read([*invented("9999", 30), "0700", "0715", "0730"]).sightings.tolist() == [33]


def test_plates_written_like_times_stay_plates():
    assert tally(read(invented("hh:hh", 200)))["1"] == bare(invented("hh:hh", 200))


@pytest.mark.parametrize("pattern", KINDS)
@pytest.mark.parametrize("between", [", ", ";", " / ", "\n", " & ", " "])
@pytest.mark.parametrize("alone", [0, 30])
def test_several_plates_in_a_cell(pattern, between, alone):
    if (pattern, between, alone) == ("9999", " ", 0):
        return_as_one = read([" ".join(invented("9999", 3, seed)) for seed in range(9)])
        assert return_as_one.sightings.tolist() == [9]  # it could as well be one long number
        return
    plates = invented(pattern, 60)
    cells = plates[:alone] + [between.join(plates[n : n + 3]) for n in range(alone, 60, 3)]
    survey = read(cells)
    assert tally(survey)["1"] == bare(plates)
    assert "several plates" in " ".join(survey.reading)


@pytest.mark.parametrize("pattern", KINDS)
@pytest.mark.parametrize("note", [" (van)", " [red, parked]", " van", " BUS", " - taxi", " 08:15"])
@pytest.mark.parametrize("every", [1, 3, 20])
def test_a_note_beside_a_plate(pattern, note, every):
    plates = invented(pattern, 60)
    survey = read([plate + note * (n % every == 0) for n, plate in enumerate(plates)])
    assert tally(survey)["1"] == bare(plates)
    assert "also hold a note" in " ".join(survey.reading)


def test_letters_that_spell_a_word_are_still_part_of_a_plate():
    plates = [*invented("AA99 AAA", 60), "AB12 VAN", "AB13 BUS", "CE14 CAR", "ab15 van"]
    assert tally(read(plates))["1"] == bare(map(str.upper, plates))


def test_other_odd_cells_are_named_but_not_in_the_report():
    odd = [f"frame_{n}_of_camera" for n in range(5)]
    result = analyse([invented("A999", 60) + odd, invented("A999", 60)], classes=10**5)
    (warning,) = (w for w in result.warnings if w.code == "odd_cells")
    assert "5 cells" in warning.message
    assert odd[0] in warning.message
    assert odd[0] not in output.report(result)
    assert "odd_cells" not in codes(analyse([invented("A999", 60) + odd], also_unread=odd))


@pytest.mark.parametrize(
    "word",
    [
        "unlicensed",
        "No Tag",
        "UNK",
        "XXXXX",
        "无车牌",
        "nicht lesbar",
        "sin matrícula",
        "Без номера",
        "#VALUE!",
        "Err:502",
    ],
)
@pytest.mark.parametrize("as_written", [False, True])
def test_placeholders(word, as_written):
    assert read([*invented("AA99AAA", 30), word], as_written=as_written).unread == (1,)


@pytest.mark.parametrize(
    ("word", "times", "unread"), [("muddy", 6, 6), ("0000000", 20, 20), ("BOSS", 2, 0)]
)
def test_a_common_word_unlike_the_plates_is_a_placeholder(word, times, unread):
    cells = [*invented("AA99AAA", 50), *[word] * times]
    assert read(cells).unread == (unread,)
    assert read(cells, unread=["N/A"]).unread == (0,)


def test_short_placeholders_are_plates_among_their_kind():
    assert read([*invented("AAA", 50), "UNK", "NIL", "XXX"]).unread == (0,)


CYRILLIC, GREEK = str.maketrans("ABCEHKMOPTXY", "АВСЕНКМОРТХУ"), str.maketrans("ABEHKM", "ΑΒΕΗΚΜ")


@pytest.mark.parametrize(
    ("pattern", "respell"),
    [
        ("99A-999.99", lambda plate: plate.replace(".", "")),
        ("999.99", lambda plate: plate.replace(".", "")),
        ("hh:hh:hh:hh:hh:hh", lambda plate: plate.replace(":", "-").lower()),
        ("AA·999_AA", lambda plate: plate.replace("·", "/").replace("_", "•")),
        ("A999AA", lambda plate: plate.translate(CYRILLIC).lower()),
        ("AAA9999", lambda plate: plate.translate(GREEK)),
        ("A9999", lambda plate: plate.translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩"))),
        ("A9999", lambda plate: plate.translate(str.maketrans("0123456789", "०१२३४५६७८९"))),
    ],
)
def test_two_spellings_are_one_plate_unless_taken_as_written(pattern, respell):
    sites = [invented(pattern, 200), list(map(respell, invented(pattern, 200)))]
    assert analyse(sites, full_plates=True).survey.plates_at_all_sites == 200
    unchanged = len(set(sites[0]) & set(sites[1]))
    assert analyse(sites, full_plates=True, as_written=True).survey.plates_at_all_sites == unchanged


def test_as_written_keeps_german_plates_and_case_apart(cli, save):
    path = save("site,plate\nA,K-LE 417\nA,aB3x\nB,KL-E 417\nB,Ab3X\n")
    assert cli("estimate", path, "--json").json["raw_matches"] == 2
    assert cli("estimate", path, "--json", "--as-written").json["raw_matches"] == 0


def test_ignoring_the_case_of_a_hash_is_pointed_out():
    hashes = [plate.lower() + plate for plate in invented("AA9", 30)]
    assert "folded_case" in codes(analyse([hashes] * 2))
    assert "folded_case" not in codes(analyse([hashes] * 2, as_written=True))


def test_a_negative_number_is_not_its_opposite(save):
    survey = read_survey(save("site,plate\nA,-1234\nA,5678\nB,1234\nB,-5678\nB,-1234.0\n"))
    assert survey.plates_at_all_sites == 1


def test_binary_hashes_keep_every_byte():
    hashes = [bytes([a, b]) for a in b"aA?\xff" for b in b"-\x00*1"]
    assert (read(hashes).distinct.tolist(), read(hashes).unread) == ([16], (0,))


def test_value_counts_and_a_named_index():
    rows = [("A", "X123"), ("A", "X123"), ("A", "Y456"), ("B", "X123")]
    frame = pd.DataFrame(rows, columns=["site", "plate"])
    frame["unused"] = [[1, 2], frame.to_numpy(), {"a": 1}, pd.Timedelta(days=10**5)]
    expected = {"A": {"X123": 2, "Y456": 1}, "B": {"X123": 1}}
    for data in (
        frame,
        frame.set_index("plate"),
        frame.set_index(["site", "plate"]),
        frame[["site", "plate"]].value_counts(),
        {site: group["plate"].value_counts() for site, group in frame.groupby("site")},
    ):
        assert tally(analyse(data, classes=99).survey) == expected
