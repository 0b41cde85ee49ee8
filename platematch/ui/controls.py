"""The page's questions and controls, and the options that they stand for."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from platematch.reading.options import DATE_ORDERS, LAYOUTS, REPAIRS, TIME_UNITS

Form = Mapping[str, Sequence[str]]

# Each question's words, and the command that answers it.
QUESTIONS = {
    "everywhere": ("How many vehicles were seen at every site, or on every day?", "estimate"),
    "through": ("How much traffic passed through, and where did it go?", "journeys"),
    "park": ("How was a car park used, going by its entries and exits?", "journeys"),
    "beat": ("How long did vehicles park, going by the rounds of a beat?", "estimate"),
    "change": ("What changed between before and after?", "compare"),
}
UPLOADS = {
    "survey": "Survey",
    "counts": "Traffic counts",
    "zones": "Zones",
    "shares": "Local plates",
}
_FLAG = re.compile(r"(?<![\w'-])--([a-z][a-z-]*)(?: FILE)?")


@dataclass(frozen=True)
class Control:
    """`name` is the option's. `choices` are listed, or name a list that the preview has."""

    name: str
    label: str
    place: str  # a part of the reading, or the questions that it belongs to
    kind: str = "text"  # or one, many or tick
    choices: str | Sequence[str] = ()
    hint: str = ""

    @property
    def keyword(self) -> str:
        """In Python."""
        plural = {
            "site-column": "site_columns",
            "sheet": "sheets",
            "from": "origins",
            "to": "destinations",
        }
        return plural.get(self.name, self.name.replace("-", "_"))


CONTROLS = (
    Control("plate-column", "Plates are in", "reading", "one", "columns"),
    Control("time-column", "Times are in", "reading", "many", "columns"),
    Control("site-column", "Sites are named by", "reading", "many", "columns"),
    Control("sheet", "Read only the sheets", "reading", "many", "sheets"),
    Control(
        "layout",
        "Layout",
        "reading",
        "one",
        LAYOUTS,
        "long: a row for each sighting; wide: a column for each site",
    ),
    Control("classes", "Possible plates", "reading", hint="if all are equally likely, as in 10000"),
    Control("full-plates", "Plates are whole", "rarely", "tick"),
    Control("keep", "Part of each plate", "rarely", hint="as in first:4 or last:3"),
    Control("group", "Count within groups", "rarely", hint="as in first:1, or none"),
    Control("header", "There is a row of headings", "rarely", "tick"),
    Control("no-header", "There is no row of headings", "rarely", "tick"),
    Control("count-column", "Sightings in a row are in", "rarely", hint="a column, or none"),
    Control("date-order", "Order of dates", "rarely", "one", DATE_ORDERS),
    Control("time-unit", "Unit of bare times", "rarely", "one", TIME_UNITS),
    Control("encoding", "Encoding", "rarely", hint="as in cp1251"),
    Control("delimiter", "Mark between cells", "rarely", hint="as in ; or tab"),
    Control("also-unread", "Other words for unread", "rarely", hint="with commas between"),
    Control("as-written", "Keep plates as written", "rarely", "tick"),
    Control("no-repair", "Do not repair", "rarely", "many", REPAIRS),
    Control(
        "misread-rate", "Misread rate", "losses", hint="as in 3% or 0..3%; or else it is measured"
    ),
    Control(
        "counts-columns", "Counts' vehicles are in", "losses", hint="columns, with commas between"
    ),
    Control("counts-sites", "Counts' sites are in", "losses"),
    Control("counts-times", "Counts' times are in", "losses", hint="columns, or none"),
    Control("counts-interval", "Counts' periods last", "losses", hint="as in 15min"),
    Control("counts-hours", "Hours surveyed", "losses", hint="as in 07:00-10:00"),
    Control("counts-decimal", "Counts' decimal mark", "losses", "one", ("point", "comma")),
    Control("sites", "Only these sites", "everywhere beat", "many", "sites"),
    Control("from", "Entries", "through park", "many", "sites"),
    Control("to", "Exits", "through park", "many", "sites"),
    Control("spaces", "Spaces", "park beat"),
    Control("within", "Longest journey or stay", "through park", hint="as in 15min or 10h"),
    Control(
        "per",
        "Periods",
        "everywhere through beat",
        hint="as in day, 15min or AM=07:00-10:00,PM=16:00-19:00",
    ),
    Control("bands", "Bands of time", "through park", hint="as in 1h,2h,4h"),
    Control("by", "Vehicle classes are in", "through", "one", "columns"),
    Control("merge", "Merge classes", "through", hint="as in HGV=OGV1,OGV2"),
    Control("chains", "Split trips by the inside sites passed", "through", "tick"),
    Control("clock-offset", "Clock errors", "through park", hint="as in North=-4min"),
    Control("before", "Before", "change", "one", "results"),
    Control("after", "After", "change", "one", "results"),
)
_LABELS = {control.name: control.label for control in CONTROLS} | UPLOADS


def question_of(form: Form) -> str:
    """The one that was chosen, or else the first."""
    return next((each for each in form.get("question", ()) if each in QUESTIONS), "everywhere")


def _given(form: Form, *places: str) -> Iterator[tuple[Control, list[str]]]:
    for control in CONTROLS:
        values = [value.strip() for value in form.get(control.name, ()) if value.strip()]
        if values and set(control.place.split()) & set(places):
            yield control, values


def reading_keywords(form: Form) -> dict[str, Any]:
    """For the preview."""
    keywords: dict[str, Any] = {}
    for control, values in _given(form, "reading", "rarely"):
        keywords[control.keyword] = (
            values if control.kind == "many" else control.kind == "tick" or values[0]
        )
    if keywords.pop("no_header", False):
        keywords["header"] = False
    if "also_unread" in keywords:
        keywords["also_unread"] = keywords["also_unread"].split(",")
    if (classes := keywords.get("classes", "").replace(",", "")).isdecimal():
        keywords["classes"] = int(classes)
    return keywords | {"layout": "beat"} if question_of(form) == "beat" else keywords


def command(form: Form, files: Mapping[str, Sequence[str]]) -> list[str]:
    """The words after `platematch`. The only files that they can name are those uploaded."""
    question = question_of(form)
    if question == "change":
        chosen = [name for _, (name, *_) in _given(form, question) if name in files["results"]]
        if len(chosen) < 2:
            raise ValueError(
                "choose saved results for --before and --after. Add them under --survey"
            )
        return ["compare", *chosen]
    if question == "park" and "spaces" not in {
        control.name for control, _ in _given(form, question)
    }:
        raise ValueError("give the number of --spaces")
    options = {
        control.name: _listed(values)
        if control.kind == "many"
        else values[0] * (control.kind != "tick")
        for control, values in _given(form, "reading", "rarely", "losses", question)
    }
    options |= {"layout": "beat"} if question == "beat" else {}
    roles = ["counts", "shares", *["zones"] * (QUESTIONS[question][1] == "journeys")]
    options |= {role: name for role in roles for name in files[role]}
    words = [QUESTIONS[question][1], *files["survey"]]
    for name, value in options.items():
        words += (
            [f"--{name}={value}"] if value.startswith("-") else filter(None, [f"--{name}", value])
        )
    return words


def _listed(names: Sequence[str]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="").writerow(names)
    return text.getvalue()


def in_page_words(message: str) -> str:
    """With the labels of controls in place of options."""
    said = _FLAG.sub(lambda flag: f"“{_LABELS.get(flag[1], flag[1].replace('-', ' '))}”", message)
    said = re.sub(r"^argument | \(see `platematch .*`\)", "", said)
    return said[:1].upper() + said[1:]


def mended_by(message: str, question: str) -> str:
    """The name of the first control that a refusal speaks of, if it is on show."""
    shown = {
        c.name for c in CONTROLS if {"reading", "rarely", "losses", question} & set(c.place.split())
    }
    return next((name for name in _FLAG.findall(message) if name in shown | set(UPLOADS)), "")
