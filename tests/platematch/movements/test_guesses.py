"""Each guess, on a simulated survey that once misled it."""

import random
from datetime import UTC, datetime, timedelta

import pytest
from surveys import codes

from platematch import analyse, journeys, read_survey
from platematch.losses.bounds import is_impossible

START, LETTERS = datetime(2026, 3, 17, 7), "ABCDEFGHJKLMNPRSTVWXY"
EXACT = {"full_plates": True, "misread_rate": 0}


def at(seconds):
    return START + timedelta(seconds=int(seconds))


def plates(count, seed=0):
    draws = random.Random(seed)
    return [
        f"{''.join(draws.choices(LETTERS, k=2))}{draws.randrange(100):02}"
        + "".join(draws.choices(LETTERS, k=3))
        for _ in range(count)
    ]


def trips(count, route, gap=23, leg=240, seed=0):
    return [
        (site, at(gap * n + leg * stop + n % 7 * stop), plate)
        for n, plate in enumerate(plates(count, seed))
        for stop, site in enumerate(route)
    ]


def log(save, rows):
    return save([("site", "time", "plate"), *rows])


def test_an_entry_and_exit_on_one_row_give_the_stays_at_each_place(save):
    rows = [
        (p, "Market" if n % 3 else "Quay", at(n * 61), at(n * 61 + 900))
        for n, p in enumerate(plates(60))
    ]
    path = save([("Plate", "Car park", "Time In", "Time Out"), *rows])
    result = journeys(path, site_columns=["Car park"], **EXACT)
    assert {(m.origin, m.destination): m.value for m in result.movements if m.value} == {
        ("Market In", "Market Out"): 40,
        ("Quay In", "Quay Out"): 20,
    }
    assert journeys(path, site_columns=["Car park"], no_repair=["pairs"], **EXACT).total.value == 0


@pytest.mark.parametrize("headings", [("Upload Time", "Capture Time"), ("Time 1", "Time 2")])
def test_the_time_of_the_sighting_is_taken(save, headings):
    rows = [
        (t + timedelta(seconds=7 + n * 97 % 900), t, p, s)
        for n, (s, t, p) in enumerate(trips(60, "AB"))
    ]
    result = journeys(save([(*headings, "Plate", "Camera"), *rows]), within="5min", **EXACT)
    assert result.movement("A", "B").value == 60
    assert f"from {headings[1]!r} and not {headings[0]!r}" in result.reading[0]


def test_a_car_in_view_is_named_and_the_advice_restores_the_total(save):
    rows = [
        (s, t, "ZZ00ZZZ" if s == "B" and n % 3 == 0 else p)
        for n, (s, t, p) in enumerate(trips(120, "AB"))
    ]
    assert "stuck_plate" in codes(journeys(log(save, rows), **EXACT))
    mended = journeys(log(save, rows), also_unread=["ZZ00ZZZ"], **EXACT)
    assert (mended.total.value, codes(mended)) == (pytest.approx(120), set())


def test_serial_ids_are_whole_and_not_misread(save):
    rows = [(s, t, 100 + n // 3) for n, (s, t, _) in enumerate(trips(60, "ABC", gap=5))]
    result = journeys(log(save, rows), within="25min")
    assert (result.total.value, result.misreads) == (120, None)


def test_whole_plates_that_return_often_are_not_shared(save):
    draws, fleet = random.Random(0), plates(20)
    rows = [
        (draws.choice("AB"), at(draws.randrange(80_000)), draws.choice(fleet)) for _ in range(900)
    ]
    assert "shared_plates" not in codes(journeys(log(save, rows)))


def test_two_formats_are_not_misreads():
    draws = random.Random(1)

    def ending():
        pattern = draws.choices(["999", "AAA", "A99", "9A9"], [80, 10, 7, 3])[0]
        return "".join(draws.choice(LETTERS if k == "A" else "0123456789") for k in pattern)

    both = [ending() for _ in range(800)]
    assert not analyse([both + [ending() for _ in range(2500)] for _ in "AB"]).misreads.is_evident


def test_the_header_option_wins_over_a_summary_at_the_side(save):
    rows = [["Mill", "Quay"], *([a, b] for a, b in zip(plates(9), plates(9, 1), strict=True))]
    rows[1] += ["", "Total", "9"]
    with pytest.raises(ValueError, match="D2"):
        read_survey(save(rows), header=True)


@pytest.mark.parametrize("sites", [3, 13, 40])
def test_a_confused_camera_is_named_among_any_number(save, sites):
    rows = [
        row for k in range(sites) for row in trips(150, (f"S{k}", f"S{(k + 1) % sites}"), seed=k)
    ]
    rows = [(s, t, p.replace("1", "I") if s == "S2" else p) for s, t, p in rows]
    (said,) = (w for w in journeys(log(save, rows)).warnings if w.code == "confused_characters")
    assert "'S2'" in said.message


def test_a_site_timed_in_blocks_leaves_the_others_their_journey_times(save):
    blocks = [("C", at(n * 40 // 900 * 900), p) for n, p in enumerate(plates(200, 5))]
    result = journeys(log(save, trips(300, "AB") + blocks), **EXACT)
    assert result.movement("A", "B").times.median == pytest.approx(243, abs=2)


def test_a_list_of_rates_means_the_same_sites_in_a_route(save):
    path = log(save, trips(70, "CB") + trips(50, "CA", seed=1))
    ends = {"origins": ["C"], "destinations": ["A", "B"], "route": ["C", "B"]}
    result = journeys(path, full_plates=True, misread_rate="10%,0,0", counts=[150, 50, 70], **ends)
    assert result.routes[0].expanded.value == pytest.approx(70 / 0.8 / 0.9)
    assert result.movement("C", "B").expanded.value == pytest.approx(70 / 0.8 / 0.9)


@pytest.mark.parametrize(
    "spelling",
    [
        lambda t: int(t.replace(tzinfo=UTC).timestamp()) - 7200,
        lambda t: f"{t:%d %B %Y} ({t:%d/%m/%Y}) {t:%H:%M:%S}+02:00",
        lambda t: f"{t:%Y-%m-%d %H:%M:%S}+02:00, {t:%A %d %B %Y}",
    ],
)
def test_instants_meet_however_they_are_written(save, spelling):
    rows = [(s, spelling(t) if s == "A" else f"{t}+02:00", p) for s, t, p in trips(40, "AB")]
    assert journeys(log(save, rows), within="5min", **EXACT).total.value == 40


def test_a_stated_unit_overrules_the_guess(save):
    rows = [(s, 700 + n + 3 * (s == "B"), p) for n, p in enumerate(plates(40)) for s in "AB"]
    result = journeys(log(save, rows), time_unit="seconds", **EXACT)
    assert result.movement("A", "B").times.median == 3


def test_repairs_can_be_turned_off(save):
    path = save("site,plate\nA,A123\n,B456\n,C789\nB,A123\n,B456\n,C789\nTotal,6\n")
    assert read_survey(path).sightings.tolist() == [3, 3]
    assert read_survey(path, no_repair=["blanks", "totals"]).sightings.tolist() == [1, 1, 1]


def test_an_impossible_total_is_refused_with_the_guess_to_blame(save):
    with pytest.raises(ValueError, match="rate of misreads, 45%"):
        journeys(log(save, trips(200, "AB")), full_plates=True, misread_rate="45%")
    lists = [plates(200)] * 2
    result = analyse(lists, full_plates=True, misread_rate="45%")
    assert (result.expanded, "impossible" in codes(result)) == (None, True)
    assert not is_impossible(-5, 3)


def test_lags_with_no_journey_show_plates_that_two_sites_share(save):
    """A depot's vans end in one digit, and use only its two gates. Each is seen once."""
    draws, fronts = random.Random(0), [a + b + c for a in "ABCD" for b in "EFG" for c in "HJKLM"]

    def rows(depot):
        return [
            (site, at(draws.randrange(10_800)), front + str(7 if is_van else draws.randrange(10)))
            for site in "ABCD"
            for n in range(250)
            for is_van in [depot and site in "AB" and n < 150]
            for front in draws.choices(fronts, range(1, 61))
        ]

    options = {"group": "first:3", "within": "15min", "misread_rate": 0}
    shared, flat = (journeys(log(save, rows(depot)), **options) for depot in (True, False))
    assert ("shared_plates" in codes(shared), "shared_plates" in codes(flat)) == (True, False)
    assert shared.total.low <= 0 < 30 < shared.total.value
