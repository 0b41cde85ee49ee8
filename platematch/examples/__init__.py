"""Bundled surveys with known answers. scripts/make_examples.py builds their files."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Example:
    """A survey file, its keywords, and the true value of its headline figure."""

    path: Path
    options: Mapping[str, Any]
    truth: int
    about: str


EXAMPLES = {
    "flights": Example(
        Path(__file__).with_name("flights.csv"),
        {"classes": 4096},
        44,
        "These are the aircraft that left New York on each day from 3 to 8 June 2013, with each "
        "registration cut to a 12-bit hash. The paper's estimate lands unusually close here: the "
        "intervals show the usual accuracy. Data: nycflights13 (CC0), from the US Bureau of "
        "Transportation Statistics.",
    ),
    "roadside": Example(
        Path(__file__).with_name("roadside.xlsx"),
        {"site_columns": ["Site", "Day"]},
        120,
        "This survey is simulated: three places on two days, recording the year letter and three "
        "digits of British plates. The true answer counts vehicles whose plates went unread too, "
        "so compare it with the figure scaled up for unread plates.",
    ),
    "misread": Example(
        Path(__file__).with_name("roadside-misread.xlsx"),
        {"site_columns": ["Site", "Day"]},
        120,
        "This is the simulated roadside survey with 4% of its plates misread. Compare the true "
        "answer with the last line of the chain, which allows for unread plates too.",
    ),
}

JOURNEY_EXAMPLES = {
    "cordon": Example(
        Path(__file__).with_name("cordon.csv"),
        {"within": "15min"},
        820,
        "That is for North to South. This cordon survey is simulated: four sites for three hours, "
        "recording the last three digits of each plate, its time and its class.",
    ),
}
