"""Which columns hold the times, and journeys that cross a boundary in them."""

import pytest
from surveys import codes, tally

from platematch import journeys, read_survey

PLATES = [f"AB{n:02}CDE" for n in range(12)]


def found(path, **options):
    result = journeys(path, **{"within": "15min", "full_plates": True, **options})
    best = result.busiest[0]
    return sum(each.value for each in result.movements), best.to_dict()["median_seconds"]


def two_sites(headings, leaves, arrives):
    rows = [(site, *at, p) for site, at in (("A", leaves), ("B", arrives)) for p in PLATES]
    return [("Site", *headings, "Plate"), *rows]


@pytest.mark.parametrize(
    ("headings", "leaves", "arrives"),
    [
        (["Hour", "Minute"], [7, 58], [8, 3]),
        (["Hour", "Time"], [7, "07:58"], [8, "08:03"]),
        (["Date", "Time"], ["2026-03-03 00:00:00", "07:58"], ["2026-03-03 00:00:00", "08:03"]),
        (
            ["Date", "Timestamp"],
            ["3 Mar 2026", "2026-03-03 07:58"],
            ["3 Mar 2026", "2026-03-03 08:03"],
        ),
        (["Day", "Date", "Time"], ["Tue", "2026-03-03", "23:58"], ["Wed", "2026-03-04", "00:03"]),
        (["Day", "Time"], ["Sunday", "23:58"], ["Monday", "00:03"]),
        (["Time at intersection"], ["0758"], ["0803"]),
        (["Time"], ["2358"], ["0003"]),
        (["Time"], ["2026-03-29 00:58 GMT"], ["2026-03-29 02:03 BST"]),
        (["Time"], ["2026-10-25T02:58+02:00"], ["2026-10-25T02:03+01:00"]),
    ],
)
def test_five_minutes_however_the_columns_hold_them(save, headings, leaves, arrives):
    assert found(save(two_sites(headings, leaves, arrives))) == pytest.approx((12, 300), rel=0.1)


def test_two_tuesdays_are_not_one(save):
    rows = two_sites(
        ["Day", "Date", "Time"], ["Tue", "2026-03-03", "08:00"], ["Tue", "2026-03-10", "08:05"]
    )
    assert journeys(save(rows), full_plates=True).total.value == 0


@pytest.mark.parametrize(
    "rows",
    [
        [("Plate", "Time in", "Time out"), *((p, "08:00", "08:05") for p in PLATES)],
        [
            ("Plate", "Entry site", "Entry time", "Exit site", "Exit time"),
            *((p, "North", "08:00", "South", "08:05") for p in PLATES),
        ],
    ],
)
def test_an_entry_and_an_exit_are_two_sightings(save, rows):
    assert found(save(rows)) == pytest.approx((12, 300), rel=0.1)


def test_plates_written_once_are_filled_down_or_named(save):
    rows = [row for p in PLATES for row in ((p, "A", "08:00"), ("", "B", "08:05"))]
    result = journeys(save([("Plate", "Site", "Time"), *rows]), full_plates=True)
    assert result.movement("A", "B").value == 12 or "blank_plates" in codes(result)


def test_stamps_in_bare_digits_make_days(save):
    rows = [(f"2026030{day}08{n:02}00", p) for day in (3, 4) for n, p in enumerate(PLATES)]
    assert read_survey(save([("Date", "Plate"), *rows])).sites == ("2026-03-03", "2026-03-04")


def test_tabs_keep_a_timestamp_whole_without_a_header(save):
    lines = "".join(f"2026-03-03 08:{n:02}:00\t{plate}\n" for n, plate in enumerate(PLATES))
    survey = read_survey(save(lines, "a.txt"), header=False, plate_column="B")
    assert survey.plates.tolist() == PLATES


def test_ids_like_numbers_with_exponents_raise_no_numpy_warning(save):
    ids = [f"{n}e{300 + n}" for n in range(1, 20)]
    lines = "".join(f"{plate},{plate}\n" for plate in ids)
    assert len(read_survey(save(lines), header=False, plate_column="B").plates) == len(ids)


def test_a_mark_in_different_places_between_digits_keeps_ids_apart(save):
    survey = read_survey(save([("site", "plate"), ("A", "1_11"), ("B", "11_1"), ("B", "ab-12")]))
    assert not tally(survey)["A"].keys() & tally(survey)["B"].keys()


def test_parquet_durations_are_times_of_day(root):
    """pyarrow wrote these invented plates, five minutes apart, with the type duration[us]."""
    path = root / "tests" / "data" / "durations.parquet"
    assert found(path) == pytest.approx((12, 300), rel=0.1)
    assert journeys(path, full_plates=True).sites[0].first == "08:00:00"
