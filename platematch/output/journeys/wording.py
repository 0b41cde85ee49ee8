"""Numbers and sentences that every view of journeys shares."""

from collections.abc import Sequence

from platematch.core.estimate import Estimate
from platematch.core.periods import duration_text
from platematch.movements.record import Band, Chained, JourneyRecord, Movement, Site
from platematch.output.dates import span_text, with_plain_dates
from platematch.output.journeys.matrices import Matrices
from platematch.output.wording import (
    capture,
    misread_rate,
    number,
    plate_model,
    possible,
    read_rate,
    with_capture,
)

NOT_SEEN_AGAIN = "Not seen again"
ADJUSTED = (
    "Chance can take a small estimate below zero. The tables show none there, and lower the others "
    "to keep their totals. Rounded figures may not add up exactly."
)


def clock(seconds: float) -> str:
    """A journey time, as minutes and seconds, or with hours before them."""
    minutes, rest = divmod(round(seconds), 60)
    hours, past = divmod(minutes, 60)
    return f"{hours}:{past:02}:{rest:02}" if hours else f"{minutes}:{rest:02}"


def journey_times(movement: Movement) -> list[str]:
    """The 15th, 50th and 85th percentiles, or dashes."""
    times = movement.times
    return [*map(clock, (times.p15, times.median, times.p85))] if times else ["-"] * 3


def label(movement: Movement) -> str:
    """Its sites."""
    if movement.origin == movement.destination:
        return f"{movement.origin} (stay)"
    return f"{movement.origin} to {movement.destination}"


def route_label(route: Chained) -> str:
    """Its sites, and its legs' windows if they have their own."""
    return " > ".join(route.sites) + f" ({', '.join(map(str, route.legs))})" * bool(route.legs)


def band_label(band: Band) -> str:
    """Its journey times."""
    start, end = duration_text(band.start), duration_text(band.end)
    return f"{start} to {end}" if band.start else f"under {end}"


def share(movement: Movement) -> str:
    """Of its origin's traffic."""
    return "-" if movement.share is None else f"{max(movement.share, 0):.0%}"


def dates(result: JourneyRecord) -> str:
    """When the survey was made."""
    return span_text(*result.span)


def site_span(site: Site, result: JourneyRecord) -> str:
    """Its first and last times, with their days if the survey has several."""
    is_one_day = result.span[0][:-8] == result.span[1][:-8]
    ends = (
        end[-8:-3] if is_one_day else with_plain_dates(end[:-3])
        for end in (site.first, site.last)
        if end
    )
    return " to ".join(ends)


def main_movements(result: JourneyRecord, most: int) -> list[Movement]:
    """The busiest as they are shown, leaving out any that round to nothing."""
    return Matrices(result).busiest[:most]


def _vehicles(estimate: Estimate, noun: str = "vehicle") -> tuple[str, str]:
    """The count in words, and its interval in brackets if it has one."""
    value, low, high = possible(estimate, float("inf"))
    count = f"{value} {noun}{'s' * (value != '1')}"
    return (count, "") if low == high else (f"about {count}", f" (95% interval {low} to {high})")


def headline(result: JourneyRecord, tables: Matrices | None = None) -> str:
    """With entries and exits, the total and its share. Otherwise the busiest movement."""
    busiest = (tables or Matrices(result)).busiest
    if not busiest:
        return f"No journeys were found within {result.window}."
    if result.has_entries_and_exits:
        return _through_traffic(result)
    top, count = busiest[0], "".join(_vehicles(busiest[0].estimate))
    if top.estimate.low <= 0:
        return f"No movement stands clear of chance. The largest is {label(top)}: {count}."
    return f"The busiest movement is {label(top)}: {count}."


def _through_traffic(result: JourneyRecord) -> str:
    (count, ends), total, entering = _vehicles(result.total), result.total, max(result.entering, 1)
    value, low, high = (
        f"{min(max(x / entering, 0), 1):.0%}" for x in (total.value, total.low, total.high)
    )
    origin = result.origins[0] if len(result.origins) == 1 else "an entry"
    destination = result.destinations[0] if len(result.destinations) == 1 else "an exit"
    return (
        f"{count.capitalize()} went from {origin} to {destination} within {result.window}{ends}. "
        f"That is {value}{f' ({low} to {high})' * (low != high)} of the "
        f"{number(entering, 0)} that entered."
    )


def total(result: JourneyRecord) -> str:
    """The journeys between different sites, if the headline does not give them."""
    if result.has_entries_and_exits or result.total.value < 0.5:
        return ""
    return f"Between different sites: {''.join(_vehicles(result.total, 'journey'))} in all."


def losses(result: JourneyRecord, with_flags: bool = True) -> list[str]:
    """What is known of misreads and of capture."""
    said = misread_rate(result.misreads, "", result.look_hashed), capture(result.sites, with_flags)
    return list(filter(None, said))


def notes(result: JourneyRecord) -> list[str]:
    """What stands behind the figures."""
    is_adjusted = any((each.expanded or each.estimate).value <= -0.5 for each in result.movements)
    adjusted = [ADJUSTED] * (is_adjusted or bool(result.unlisted_from))
    return [*result.notes, *adjusted, *losses(result), plate_model(result.model)]


def site_table(result: JourneyRecord) -> list[list[str]]:
    """Under its headings."""
    rows = [["Site", "sightings", "repeated reads", "no time", "unread", "read rate"]]
    for s in result.sites:
        counts = (number(n, 0) for n in (s.sightings, s.repeated_reads, s.untimed, s.unread))
        rows.append([s.name, *counts, read_rate(s.read_rate)])
    return with_capture(rows, result.sites)


def matrix(
    result: JourneyRecord, origins: Sequence[str], destinations: Sequence[str]
) -> list[list[Movement | None]]:
    """None stands for a movement that is not listed, since no plate matched either way."""
    listed = {(each.origin, each.destination): each for each in result.movements}
    return [[listed.get((a, b)) for b in destinations] for a in origins]
