"""The column headers that are recognised without being named."""

import re
import unicodedata
from typing import Literal

_SUFFIX = "(?:s|no|nos|nr|num|numbers?|marks?|id|name|code|ref|text)?"
_PLATE = re.compile(
    "(?:partial|part|full|vehicle|veh|car|anpr|observed|recorded|hashed)*"
    f"(?:(?:licen[cs]e|number|registration|reg)?plate|registration|reg|vrm|vrn|licen[cs]e){_SUFFIX}"
)
_PLACE = re.compile(f"(?:survey|count|anpr)?(?:site|location|station|camera)+{_SUFFIX}")
_TIME = re.compile(f"(?:survey|count|week)?(?:day|date)(?:time)?{_SUFFIX}")
_COUNT = re.compile("sightings|counts?|frequency")
_NOT_A_SITE = re.compile(
    r"|no|nr|n|row|index|id|seq|time|timestamp|notes?|remarks?|comments?|unnamed\d+"
)


def header_key(header: str) -> str:
    """A header without its case, spacing and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", header).casefold())


def _stem(header: str) -> str:
    """The key, less a remark in brackets, as in "Plate (last 4)"."""
    return header_key(re.sub(r"\(.*\)", "", header))


def is_plate_header(header: str) -> bool:
    """Plate, Registration, Reg, VRM, VRN, Licence plate and the like."""
    return bool(_PLATE.fullmatch(_stem(header)))


def role_of(header: str) -> Literal["place", "time", ""]:
    """Whether this column could tell sites apart, as a place or as a day."""
    if _PLACE.fullmatch(_stem(header)):
        return "place"
    return "time" if _TIME.fullmatch(_stem(header)) else ""


def is_count_header(header: str) -> bool:
    """A column that says how many sightings each row stands for."""
    return bool(_COUNT.fullmatch(header_key(header)))


def is_margin_header(header: str) -> bool:
    """Row numbers, times and notes, which can stand beside one column for each site."""
    return bool(_NOT_A_SITE.fullmatch(header_key(header)))
