"""Numbers and sentences that the terminal summary and the report share."""

import re
from collections.abc import Sequence

from platematch.estimators.estimate import Estimate
from platematch.estimators.methods import LABELS, MISREAD_CORRECTED
from platematch.misreads.rates import Misreads
from platematch.models.model import PlateModel
from platematch.result import UNREAD_ASSUMPTION, Result
from platematch.survey import Notice

METHOD_NAMES = LABELS
_HASHED = "Misreads made before hashing cannot be seen; --misread-rate states a rate."


def number(value: float, places: int = 1) -> str:
    """With thousands separators, and never a negative zero."""
    return f"{value:.3g}" if abs(value) >= 1e12 else f"{value:z,.{places}f}"


def interval(estimate: Estimate, places: int = 1) -> str:
    """low to high."""
    return f"{number(estimate.low, places)} to {number(estimate.high, places)}"


def everywhere(result: Result) -> str:
    """The sites, as the end of a sentence."""
    sites = len(result.sites)
    return {1: "the one site", 2: "both sites"}.get(sites, f"all {sites} sites")


def possible(estimate: Estimate, most: float) -> tuple[str, str, str]:
    """The value and its interval in whole vehicles, held between none and `most`."""
    figures = (estimate.value, estimate.low, estimate.high)
    value, low, high = (number(min(max(figure, 0), most), 0) for figure in figures)
    return value, low, high


def _vehicles_were(count: str) -> str:
    return f"{count} vehicle was" if count == "1" else f"{count} vehicles were"


def headline(result: Result) -> str:
    """The answer in one sentence, which stays within what is possible."""
    best, where = result.answer, everywhere(result)
    if best is None:
        return f"No estimate of the vehicles seen at {where} can be trusted."
    value, low, high = possible(best, min(site.sightings for site in result.sites))
    if result.is_exact:
        return f"{_vehicles_were(value)} seen at {where} (an exact count)."
    if best.low == best.high:
        return f"{_vehicles_were(value)} seen at {where}, going by the plates as they were read."
    if high == "0":
        return f"No vehicle seems to have been seen at {where} (95% interval 0 to 0)."
    if low == "0":
        likely = "there may have been none" if value == "0" else f"the estimate is {value}"
        return (
            f"At most {_vehicles_were(high)} seen at {where} (95% interval 0 to {high}); {likely}."
        )
    return f"About {_vehicles_were(value)} seen at {where} (95% interval {low} to {high})."


def width(estimate: Estimate | None) -> str:
    """How much of an interval is chance, and how much is doubt about the plates."""
    if estimate is None or estimate.low == estimate.high:
        return ""
    whole, (below, above) = estimate.high - estimate.low, estimate.doubt
    if below + above < 0.02 * whole:
        return "The interval's width is chance: the checks found no cause to doubt the plates."
    return (
        f"Of the interval's width, {1 - (below + above) / whole:.0%} is chance and "
        f"{(below + above) / whole:.0%} is doubt about the plates, which adds {number(below)} "
        f"below and {number(above)} above."
    )


def recommendation(result: Result) -> str:
    """Which estimate the answer is, and why."""
    if result.recommended is None:
        return result.reason
    name = result.recommended.replace("_", "-")
    return f"This is the {name} estimate. {result.reason}"


def raw_counts(result: Result) -> str:
    """What matching with no correction gives."""
    return (
        f"Raw matches, before correction: {result.raw_matches:,} (from "
        f"{result.survey.plates_at_all_sites:,} distinct plates seen at {everywhere(result)})."
    )


def plate_model(model: PlateModel) -> str:
    """The plate model."""
    text = f"Plate model: {model.description}."
    if not model.p2:
        return text
    odds = number(1 / model.p2, 0)
    return f"{text} Two different vehicles look alike 1 time in {odds}, which is 1/p(2)."


def model(result: Result) -> str:
    """The same, and how much the answer leans on it."""
    text = plate_model(result.model)
    method = result.as_read or next(iter(result.sensitivity), "")
    if result.model.p2 and method in result.sensitivity:
        lower, higher = (
            "undefined" if v is None else number(v) for v in result.sensitivity[method]
        )
        text += (
            f" With p(2) 10% lower the {method} estimate would be {lower}; 10% higher, {higher}."
        )
    return text


def chain(result: Result) -> list[tuple[str, str]]:
    """The steps from the raw matches to the answer, each with its figure."""
    steps = result.chain
    if steps is None or len(result.sites) < 2:
        return []
    rows = [
        (
            f"Raw matches, of {result.survey.plates_at_all_sites:,} distinct plates",
            number(steps.raw),
        ),
        ("less false ones and repeats", number(steps.false)),
    ]
    if result.recommended == MISREAD_CORRECTED:
        rows.append(("plus those lost to misreads", number(steps.misread)))
    if result.scaled_for_unread:
        rows.append(("plus those lost to unread plates", number(steps.unread)))
    return [*rows, (f"Vehicles at {everywhere(result)}", number(steps.total))]


def misread_rate(found: Misreads | None, at_highest: str = "") -> str:
    """What is known of misreads. `at_highest` says what the highest possible rate would mean."""
    if found is None:
        return f"Misreads cannot be measured in these plates. {_HASHED}"
    if found.source == "stated":
        same = len(set(found.by_site)) == 1
        rate = (
            f"{found.rate:.1%}" if same else f"{min(found.by_site):.1%} to {max(found.by_site):.1%}"
        )
        return (
            f"Misreads: {rate} of plates, as stated."
            if found.rate
            else "Misreads: none, as stated."
        )
    if found.is_evident:
        return f"Misreads: about {found.rate:.1%} of plates ({found.low:.1%} to {found.high:.1%})."
    return (
        f"No misreads are evident, but the survey cannot rule out a rate of {found.high:.1%}"
        f"{at_highest}. {_HASHED}"
    )


def misreads(result: Result) -> str:
    """The same for the vehicles at every site."""
    highest, most = result.at_highest_misread_rate, min(site.sightings for site in result.sites)
    effect = (
        ""
        if highest is None
        else f", at which the answer would be {min(max(highest, 0), most):,.0f}"
    )
    return misread_rate(result.misreads, effect) if len(result.sites) > 1 else ""


def scaled_for_unread(result: Result) -> str:
    """The separate figure that allows for unread plates, if there is one."""
    scaled = result.scaled_for_unread
    if scaled is None:
        return ""
    value, low, high = possible(scaled, min(s.sightings + s.unread for s in result.sites))
    return f"Scaled up for unread plates: about {value} ({low} to {high}). {UNREAD_ASSUMPTION}"


def status(result: Result, method: str) -> str:
    """A word beside each estimate."""
    if method == result.recommended:
        return "recommended"
    return "" if method in result.trusted else "do not use"


def warning_codes(warnings: Sequence[Notice]) -> str:
    """A pointer to the warnings, if there are any."""
    codes = ", ".join(dict.fromkeys(warning.code.replace("_", " ") for warning in warnings))
    return codes and f"Read the warnings: {codes}."


def read_rate(rate: float | None) -> str:
    """As a percentage."""
    return "-" if rate is None else f"{rate:.1%}"


def without_cells(sentence: str) -> str:
    """A file that is handed on must not quote a cell, which could be somebody's plate."""
    return re.sub(r""", such as ('(?:[^'\\]|\\.)*'|"[^"]*")(,(?= and))?""", "", sentence)
