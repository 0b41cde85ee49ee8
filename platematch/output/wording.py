"""Numbers and sentences that the terminal summary and the report share."""

import re
from collections.abc import Sequence
from itertools import takewhile

from platematch.analysis.record import UNREAD_ASSUMPTION, EstimateRecord
from platematch.core.estimate import Estimate
from platematch.core.survey import Notice, SiteSummary
from platematch.estimators.methods import LABELS, MISREAD_CORRECTED
from platematch.losses.stage import Width, rates_possible
from platematch.misreads.hashes import look_hashed
from platematch.misreads.rates import Misreads
from platematch.models.model import PlateModel
from platematch.output.nonnegative import shown_at

METHOD_NAMES = LABELS
_HASHED = "Misreads made before hashing cannot be seen."
_NO_COUNTS = "Capture is unknown, so vehicles that left no record are not counted"
_CAUSES = {
    "chance": ("chance matches", "recording more of each plate would narrow it", ""),
    "plates": (
        "doubt about how alike the plates are",
        "recording more of each plate, or a list of local plates, would narrow it",
        " (--shares)",
    ),
    "losses": ("chance in which sightings were lost", "losing fewer would narrow it", ""),
    "misreads": ("doubt about misreads", "knowing their rate would narrow it", " (--misread-rate)"),
}
# These are about estimators that the answer does not use, or about how the program was run.
FOR_ANALYSTS = {"no_formula", "unused_direction"}
OCCUPANCY = (
    "Occupancy here has nothing to do with parking: it names an estimator that works from how many "
    "of the possible plates were seen."
)
_ADVICE = re.compile(r"(?:^|[\s(])--[a-z]|`")


def number(value: float, places: int = 1) -> str:
    """With thousands separators, and never a negative zero."""
    return f"{value:.3g}" if abs(value) >= 1e12 else f"{value:z,.{places}f}"


def interval(estimate: Estimate, places: int = 1) -> str:
    """low to high, from no lower than zero."""
    return f"{number(max(estimate.low, 0), places)} to {number(max(estimate.high, 0), places)}"


def everywhere(result: EstimateRecord) -> str:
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


def headline(result: EstimateRecord) -> str:
    """The answer in one sentence, which stays within what is possible."""
    best, where = result.expanded, everywhere(result)
    if best is None:
        return f"No estimate of the vehicles seen at {where} can be trusted."
    if parked := parked_vehicles(result):
        return _parking_headline(result, parked)
    value, low, high = possible(best, result.most_possible)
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


def parked_vehicles(result: EstimateRecord) -> Estimate | None:
    """For a parking beat, those seen on any round."""
    if not result.survey.is_beat or not result.expanded or not result.expanded_breakdown.at_least:
        return None
    found = result.expanded_breakdown.at_least[0]
    return found.estimate or Estimate(found.value, 0.0, found.value, found.value)


def _parking_headline(result: EstimateRecord, parked: Estimate) -> str:
    value, low, high = possible(parked, float("inf"))
    count = f"About {value} vehicles parked (95% interval {low} to {high})"
    rounds = sum(f.value for f in result.expanded_breakdown.at_least) / max(parked.value, 1)
    return (
        f"{f'{value} vehicles parked' if low == high else count}, for {rounds:.1f} of the "
        f"{len(result.sites)} rounds on average."
    )


def what_widens(parts: Width | None, with_flags: bool = True) -> str:
    """The largest cause of an interval's width, and what would narrow it."""
    if parts is None or sum(parts) < 1:
        return ""
    name = max(parts._fields, key=lambda field: getattr(parts, field))
    cause, remedy, flag = _CAUSES[name]
    share = min(getattr(parts, name) / sum(parts), 1)
    return f"The interval's width is {share:.0%} {cause}; {remedy}{flag * with_flags}."


def answer_width(result: EstimateRecord, with_flags: bool = True) -> str:
    """`what_widens` for the headline."""
    return "" if parked_vehicles(result) else what_widens(result.width, with_flags)


def capture(sites: Sequence[SiteSummary], with_flags: bool = True) -> str:
    """That capture is unknown, if it is."""
    if any(site.capture is not None for site in sites):
        return ""
    return _NO_COUNTS + ("; --counts allows for them." if with_flags else ".")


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


def recommendation(result: EstimateRecord) -> str:
    """Which estimate the answer is, and why."""
    if result.recommended is None:
        return result.reason
    name = (result.as_read or result.recommended).replace("_", "-")
    return f"The answer starts from the {name} estimate. {result.reason_as_read}"


def raw_counts(result: EstimateRecord) -> str:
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


def model(result: EstimateRecord) -> str:
    """The same, and how much the answer leans on it."""
    text = plate_model(result.model)
    method = result.as_read or next(iter(result.sensitivity), "")
    if result.model.p2 and method in result.sensitivity:
        lower, higher = (
            "undefined" if v is None else number(max(v, 0)) for v in result.sensitivity[method]
        )
        text += (
            f" With p(2) 10% lower the {method} estimate would be {lower}; 10% higher, {higher}."
        )
    return text


def chain(result: EstimateRecord) -> list[tuple[str, str]]:
    """The steps from the raw matches to the answer, each with its figure."""
    steps = result.chain
    if steps is None or len(result.sites) < 2:
        return []
    total = min(max(steps.total, 0), result.most_possible)
    lost = {
        "plus those lost to misreads": steps.misread,
        "plus those lost to unread plates": steps.unread,
        "plus those that left no record": steps.missed,
    }
    lost = {step: vehicles for step, vehicles in lost.items() if vehicles >= 0.05}
    false = steps.raw + sum(lost.values()) - total
    rows = {
        f"Raw matches, of {result.survey.plates_at_all_sites:,} distinct plates": steps.raw,
        "less false ones and repeats" if false > -0.05 else "plus a correction for chance": abs(
            false
        ),
        **lost,
        f"Vehicles at {everywhere(result)}": total,
    }
    return [(step, number(vehicles)) for step, vehicles in rows.items()]


def misread_rate(found: Misreads | None, at_highest: str = "", is_hashed: bool = False) -> str:
    """What is known of misreads. `at_highest` says what the highest possible rate would mean."""
    if found and found.source == "stated":
        least, most = (
            (found.low, found.high)
            if found.low < found.high
            else (min(found.by_site), max(found.by_site))
        )
        rate = f"{most:.1%}" if least == most else f"{least:.1%} to {most:.1%}"
        return f"Misreads: {f'{rate} of plates' if most else 'none'}, as stated."
    if found and found.is_evident:
        return f"Misreads: about {found.rate:.1%} of plates ({found.low:.1%} to {found.high:.1%})."
    lead = "No misreads are evident" if found else "Misreads cannot be measured in these plates"
    allowed = f"the interval allows for up to {rates_possible(found).most:.1%}{at_highest}"
    return f"{_HASHED[:-1] if is_hashed else lead}; {allowed}."


def misreads(result: EstimateRecord) -> str:
    """The same for the vehicles at every site."""
    is_hashed = look_hashed(result.survey.plates)
    return misread_rate(result.misreads, "", is_hashed) if len(result.sites) > 1 else ""


def scaled_for_unread(result: EstimateRecord) -> str:
    """The figure that allows for unread plates and evident misreads alone, if there is one."""
    scaled = result.scaled_for_unread
    if scaled is None:
        return ""
    value, low, high = possible(scaled, min(s.sightings + s.unread for s in result.sites))
    return f"Scaled up for unread plates: about {value} ({low} to {high}). {UNREAD_ASSUMPTION}"


def status(result: EstimateRecord, method: str) -> str:
    """A word beside each estimate."""
    if method == result.recommended:
        return "recommended"
    return "" if method in result.trusted else "do not use"


def compared(result: EstimateRecord) -> list[tuple[str, Estimate, str]]:
    """Each estimator's name, its figure before any loss is allowed for, and its standing."""
    used = result.as_read if result.recommended else None
    return [
        (METHOD_NAMES[m], shown_at(e), "used" if m == used else status(result, m))
        for m, e in result.estimates.items()
        if m != MISREAD_CORRECTED
    ]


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


def without_advice(text: str) -> str:
    """For a client: without cells, or the clauses that name an option or a script."""
    sentences = []
    for sentence in re.split(r"(?<=\.) (?=[A-Z-])", without_cells(text)):
        clauses = takewhile(lambda c: not _ADVICE.search(c), re.split(r"(?=[;:] )", sentence))
        sentences.append("".join(clauses).removesuffix("."))
    said = " ".join(f"{sentence}." for sentence in sentences if sentence)
    return said + f" {OCCUPANCY}" * ("occupancy" in said.lower())


def site_table(sites: Sequence[SiteSummary]) -> list[list[str]]:
    """Under its headings. Capture is shown if there are counts."""
    rows = [["Site", "sightings", "distinct", "unread", "read rate"]]
    rows += [
        [s.name, f"{s.sightings:,}", f"{s.distinct:,}", f"{s.unread:,}", read_rate(s.read_rate)]
        for s in sites
    ]
    return with_capture(rows, sites)


def with_capture(rows: Sequence[Sequence[str]], sites: Sequence[SiteSummary]) -> list[list[str]]:
    """A table of sites, with a last column for capture if there are counts."""
    rates = ["capture", *(read_rate(site.capture) for site in sites)]
    is_known = any(site.capture is not None for site in sites)
    return [[*row, *[rate] * is_known] for row, rate in zip(rows, rates, strict=True)]
