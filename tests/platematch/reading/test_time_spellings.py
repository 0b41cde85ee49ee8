"""Known instants, written in many ways. Each is read rightly, or else it is named."""

import random
import re
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from babel import Locale
from babel.dates import format_datetime
from surveys import codes

from platematch import journeys
from platematch.reading.cells.coded import Coded
from platematch.reading.times import read_times

EPOCH = datetime(1970, 1, 1)
MOMENTS = [datetime(2026, 3, 17, 0, 5, 9) + timedelta(minutes=197 * n) for n in range(12)]
LOCALES = re.findall(
    r"\w+",
    "ar bg ca cs da de de_AT el en en_GB es es_MX et fi fr fr_CA he hi hu id it ja ko lt lv ms nb "
    "nl pl pt ro ru sk sl sr sv sw th tr uk zh zh_Hant",
)


def read(texts, heading="time", order=None):
    return read_times([[(heading, Coded.of(texts))]], order)


def seconds(moment):
    return (moment - EPOCH).total_seconds()


@pytest.mark.parametrize(
    "spell",
    [
        "[%d/%b/%Y:%H:%M:%S +0000]",
        "%Y:%m:%d %H:%M:%S",
        "%Y-%m-%d-%H.%M.%S.000000",
        "%d-%b-%y %I.%M.%S.000000000 %p",
        "%d-%b-%y %I.%M.%S.000000 %p +01:00",
        "%d%b%Y:%H:%M:%S",
        "%d%b%y:%H:%M:%S",
        "%b %d %Y %I:%M:%S:000%p",
        "%a %b %d %H:%M:%S CET %Y",
        "%a, %d %b %Y %H:%M:%S -0500",
        "%a %b %d %Y %H:%M:%S GMT+0100 (Central European Standard Time)",
        "%Y-%m-%d %H:%M:%S +0100 CET",
        "%Y-%m-%dT%H:%M:%S+01:00[Europe/Paris]",
        "%Y-%m-%d %H:%M:%S America/New_York",
        "%Y-%m-%d %H:%M:%S-05",
        "%Y-%m-%d %H:%M:%S,000",
        "%Y-%m-%d_%H-%M-%S",
        "%Y%m%d_%H%M%S",
        "%Y%m%d-%H%M%S",
        "%Y%m%dT%H%M%S-0500",
        "%Y%m%d%H%M%S000",
        "%Y%m%d %H:%M:%S",
        "cam2/IMG_%Y%m%d_%H%M%S_07.jpg",
        "%d.%m.%Y um %H:%M:%S Uhr",
        "%d.%m.%Y klo %H.%M.%S",
        "%H.%M.%S %d.%m.%Y",
        "%d/%m/%Y %Hh%Mm%Ss",
        "%dth of %B %Y, %I:%M:%S %p",
        "\u200e%d/\u200e%m/\u200e%Y \u200f%H:%M:%S",
    ],
)
def test_the_stamps_that_machines_write(spell):
    found = read([f"{moment:{spell}}" for moment in MOMENTS])
    assert found.moments.tolist() == pytest.approx(list(map(seconds, MOMENTS)), abs=0.01)


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("0700 hrs", "07:00"),
        ("1900h", "19:00"),
        ("07.00 Uhr", "07:00"),
        ("19 Uhr", "19:00"),
        ("0709P", "19:09"),
        ("1209A", "00:09"),
        ("709 pm", "19:09"),
        ("7pm", "19:00"),
        ("7:09p", "19:09"),
        ("7.09 p. m.", "19:09"),
        ("19 h 09", "19:09"),
        ("오후 7:09", "19:09"),
        ("오후 7시 9분", "19:09"),
        ("午後7時9分", "19:09"),
        ("晚上7:09", "19:09"),
        ("凌晨12:09", "00:09"),
        ("7:09 μ.μ.", "19:09"),
        ("٧:٠٩ م", "19:09"),
        ("ÖS 7:09", "19:09"),
        ("7:09 CH", "19:09"),
        ("0700-0715", "07:00"),
        ("7:00-7:15 PM", "19:00"),
        ("11:45 - 12:00 pm", "11:45"),
        ("11:45 am to 12:00 pm", "11:45"),
        ("0 days 07:09:00", "07:09"),
        ("1899-12-30 07:09:00", "07:09"),
        ("19.09.00", "19:09"),
    ],
)
def test_the_times_that_people_write(text, clock):
    hour, minute = map(int, clock.split(":"))
    assert read([text]).moments.tolist() == [hour * 3600 + minute * 60]


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-17 16:00 approximately",
        "2026-03-17 16:00 AM",
        "2026-03-17 16:61",
        "2026-03-17 16:0",
        "2026-03-17 16:00 5",
        "2026-03-17 16:00?",
        "2026-03-17 16:00+25:00",
        "Monday 2026-03-17 16:00",
        "2026-02-30 16:00",
        "17 lip 2026 16:00",  # July in Polish, and June in Croatian
    ],
)
def test_a_cell_with_a_part_left_over_is_named(text):
    found = read(["2026-03-17 15:00", "2026-03-17 15:01", text])
    assert (np.isnan(found.moments).tolist(), found.unread_example) == ([False, False, True], text)


@pytest.mark.parametrize(
    ("heading", "texts", "wanted"),
    [
        ("time", ["1600", "1603", "1675", "1610", "1612"], [57600, 57780, None, 58200, 58320]),
        ("time", ["2330", "2359", "2405", "2532"], [84600, 86340, 86700, 91920]),
        ("time", ["0005", "0010", "0020"], [300, 600, 1200]),
        ("Time at intersection", ["1600", "1603"], [57600, 57780]),
        ("Time (hr:min)", ["1600", "1603"], [57600, 57780]),
        ("time (s)", ["32400.25", "32460.25"], [32400.25, 32460.25]),
        ("time_ms", ["1500", "2500"], [1.5, 2.5]),
        ("time", ["0.99375", "1.003125"], [85860, 86670]),
        ("time", ["23:50:00", "1900-01-01 00:10:00"], [85800, 87000]),
    ],
)
def test_most_cells_decide_the_unit(heading, texts, wanted):
    found = read(texts, heading).moments
    assert np.array_equal(found, np.array(wanted, dtype=float), equal_nan=True)


@pytest.mark.parametrize(
    ("first", "second", "hours"),
    [
        ("16:00 UTC", "17:00 CET", 1),
        ("00:59 GMT", "02:01 BST", 1),
        ("00:59 GMT", "02:01 IST", 1),
        ("16:00 CST", "17:00 EST", 1),
        ("16:00 MEZ", "17:00 MESZ", 1),
        ("16:00+00:00", "17:00+01:00", 1),
        ("16:00-05:00", "17:00-04:00", 1),
        ("16:00Z", "21:30 Asia/Kolkata", 5.5),
    ],
)
def test_zones(first, second, hours):
    found = read([f"2026-03-17 {first}", f"2026-03-17 {second}"])
    assert np.diff(found.offsets).tolist() == [hours * 3600]


def test_a_zone_with_several_meanings_matters_only_beside_another(save):
    def log(zone):
        rows = [["A", "X123", f"2026-03-17 16:00 {zone}"], ["B", "X123", "2026-03-17 16:05 IST"]]
        return save([["site", "plate", "time"], *rows])

    assert journeys(log("IST"), full_plates=True).movement("A", "B").raw == 1
    with pytest.raises(ValueError, match="'IST' names several"):
        journeys(log("UTC"), full_plates=True)


def test_a_system_log_has_no_year_and_runs_into_the_next():
    found = read(["Dec 31 23:59:00", "Jan  1 00:01:00"])
    assert (np.diff(found.moments).tolist(), found.text(found.moments[1])) == (
        [120],
        "01-01 00:01:00",
    )


def _writer(chance):
    """One site's way of writing an instant."""
    if chance.random() < 0.25:
        zone = ZoneInfo(chance.choice(["Europe/Paris", "America/New_York", "Asia/Kolkata"]))
        return True, lambda moment: moment.replace(tzinfo=UTC).astimezone(zone).isoformat()
    locale = Locale.parse(chance.choice(LOCALES))
    date = locale.date_formats[chance.choice(["medium", "long", "full"])].pattern
    clock = chance.choice([locale.time_formats["medium"], locale.datetime_skeletons["hms"]]).pattern
    return False, lambda moment: format_datetime(moment, f"{date} {clock}", locale=locale)


@pytest.mark.parametrize("locale", LOCALES)
def test_every_form_in_a_language_is_read_rightly_or_refused(locale):
    known, refused = Locale.parse(locale), 0
    for width in ("medium", "long", "full"):
        for clock in (known.time_formats["medium"], known.datetime_skeletons["hms"]):
            form = f"{known.date_formats[width].pattern} {clock.pattern}"
            found = read([format_datetime(moment, form, locale=known) for moment in MOMENTS])
            is_read = ~np.isnan(found.moments)
            assert np.array_equal(
                found.moments[is_read], np.array([*map(seconds, MOMENTS)])[is_read]
            )
            refused += not is_read.all()
    assert not refused


SPOILERS = (
    lambda text: text + " ish",
    lambda text: text.replace("0", "O", 1),
    lambda text: text[: len(text) // 2] + "?",
    lambda text: "12345",
    lambda text: text.replace("2026", "2062"),
)


@pytest.mark.parametrize("seed", range(25))
def test_sites_in_different_formats_with_one_cell_spoilt(seed, save):
    chance = random.Random(seed)
    (is_zoned, first), (is_also, second) = _writer(chance), _writer(chance)
    if is_zoned != is_also:
        second = first
    start = datetime(2026, 3, 17, chance.choice([7, 11, 23]), 30)
    rows = [
        [site, f"AB{n:03}XY", write(start + timedelta(minutes=n + lag))]
        for site, write, lag in (("A", first, 0), ("B", second, 5))
        for n in range(40)
    ]
    spoilt = chance.choice(rows)
    spoilt[2] = chance.choice(SPOILERS)(spoilt[2])
    result = journeys(save([["site", "plate", "time"], *rows]), within="15min", full_plates=True)
    found = result.movement("A", "B")
    assert (found.raw, found.times.median) == (39, 300)
    assert codes(result) & {"no_time", "far_times"}
