"""Rebuild the bundled example surveys: python scripts/make_examples.py FLIGHTS.csv.gz"""

import argparse
import io
from collections.abc import Callable
from functools import partial
from pathlib import Path

import _checkout

_checkout.prepare("openpyxl")

import numpy as np
import openpyxl

from platematch import simulate
from platematch.cordon import TOWN, draw_traffic, flat_plates
from platematch.examples import EXAMPLES, JOURNEY_EXAMPLES
from platematch.output import write_files
from platematch.studies.flights import hashed, read_flights

PLACES = ["Mill Road", "Station Bridge", "Ring Road East"]
DAYS = ["Tuesday", "Wednesday"]
SIZES = [1050, 980, 1120, 1010, 940, 1090]  # the three places on one day, and then on the next
COMMUTERS = {(1, 2, 3): 160, (4, 5, 6): 150, (1, 2, 4, 5): 130, (2, 3, 5, 6): 70}
LOCALS = {(1, 4): 190, (3, 6): 240, (1, 2): 90, (4, 5): 80, (2, 3): 60, (5, 6): 70}
UNREAD_RATE, MISREAD_RATE = 0.015, 0.04


def flights(source: Path) -> str:
    """Each aircraft once a day, from 3 to 8 June 2013."""
    days = read_flights(source)
    dates = [f"2013-06-{day:02}" for day in range(3, 9)]
    rows = sorted(f"{date},{hashed(aircraft)}\n" for date in dates for aircraft in set(days[date]))
    return "".join(["site,plate\n", *rows])


def roadside(misread_rate: float = 0.0) -> bytes:
    """A simulated survey, as it might be typed up: a title, times, and some unread plates."""
    everywhere = ((1, 2, 3, 4, 5, 6), EXAMPLES["roadside"].truth)
    routes = dict([everywhere, *COMMUTERS.items(), *LOCALS.items()])
    survey = simulate(SIZES, routes, year_letters=0.82, misread_rate=misread_rate, seed=1).survey
    random = np.random.default_rng(1)
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Survey"
    sheet.append(["Morning peak survey (simulated data)"])
    sheet.append([])
    sheet.append(["Day", "Site", "Time", "Registration"])
    for index, counts in enumerate(survey.counts.T):
        plates = random.permutation(survey.plates.repeat(counts))
        for minute, plate in zip(
            np.sort(random.integers(420, 600, len(plates))), plates, strict=True
        ):
            if random.random() < UNREAD_RATE:
                plate = str(random.choice(["NO READ", f"{plate[:2]}?{plate[3:]}"]))
            sheet.append(
                [DAYS[index // 3], PLACES[index % 3], f"{minute // 60:02}:{minute % 60:02}", plate]
            )
    for column in "ABCD":
        sheet.column_dimensions[column].width = 16
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def cordon() -> str:
    """A simulated cordon survey, in order of site and time."""
    random = np.random.default_rng(1)
    traffic = draw_traffic(TOWN, flat_plates(1000), random)
    classes = random.choice(["Car", "Van", "Lorry"], max(traffic.vehicles) + 1, p=[0.8, 0.15, 0.05])
    rows = sorted(
        f"{site},{time[11:]},{plate},{classes[vehicle]}\n"
        for (site, time, plate), vehicle in zip(traffic.rows(), traffic.vehicles, strict=True)
    )
    return "".join(["site,time,plate,class\n", *rows])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "flights", type=Path, help="nycflights13, with the columns date and tailnum"
    )
    examples = EXAMPLES | JOURNEY_EXAMPLES
    parser.add_argument("--only", choices=list(examples), help="rebuild just this one")
    arguments = parser.parse_args()
    makers: dict[str, Callable[[], str | bytes]] = {
        "flights": partial(flights, arguments.flights),
        "roadside": roadside,
        "misread": partial(roadside, MISREAD_RATE),
        "cordon": cordon,
    }
    write_files(
        {examples[name].path: makers[name]() for name in makers if arguments.only in (None, name)}
    )
