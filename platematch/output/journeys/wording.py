"""Numbers and sentences that every view of journeys shares."""

from collections.abc import Sequence

from platematch.movements.result import Journeys, Movement
from platematch.output.wording import misread_rate, number, plate_model, possible


def clock(seconds: float) -> str:
    """A journey time, as minutes and seconds, or with hours before them."""
    minutes, rest = divmod(round(seconds), 60)
    hours, past = divmod(minutes, 60)
    return f"{hours}:{past:02}:{rest:02}" if hours else f"{minutes}:{rest:02}"


def label(movement: Movement) -> str:
    """Its sites."""
    if movement.origin == movement.destination:
        return f"{movement.origin} (stay)"
    return f"{movement.origin} to {movement.destination}"


def share(movement: Movement) -> str:
    """Of its origin's traffic."""
    return "-" if movement.share is None else f"{movement.share:z.0%}"


def main_movements(result: Journeys, most: int) -> list[Movement]:
    """The busiest, leaving out any that round to nothing."""
    return [movement for movement in result.busiest[:most] if movement.value >= 0.5]


def headline(result: Journeys) -> str:
    """The busiest movement, in one sentence."""
    busiest = main_movements(result, 1)
    if not busiest:
        return f"No journeys were found within {result.window}."
    top = busiest[0]
    value, low, high = possible(top.estimate, float("inf"))
    count = f"about {value} vehicles (95% interval {low} to {high})"
    if top.estimate.low == top.estimate.high:
        count = f"{value} vehicle{'s' * (value != '1')}"
    if top.estimate.low <= 0:
        return f"No movement stands clear of chance. The largest is {label(top)}: {count}."
    return f"The busiest movement is {label(top)}: {count}."


def notes(result: Journeys) -> list[str]:
    """What stands behind the figures."""
    is_negative = any(number(movement.value, 0).startswith("-") for movement in result.movements)
    negative = (
        "A count is negative when chance made fewer false matches than expected. Read it as about "
        "zero; clipping it would bias the totals."
    )
    said = [misread_rate(result.misreads), plate_model(result.model)]
    return [*result.notes, *[negative] * is_negative, *said]


def matrix(
    result: Journeys, origins: Sequence[str], destinations: Sequence[str]
) -> list[list[Movement | None]]:
    """None stands for a movement that is not listed, since no plate matched either way."""
    listed = {(each.origin, each.destination): each for each in result.movements}
    return [[listed.get((a, b)) for b in destinations] for a in origins]
