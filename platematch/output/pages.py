"""Fill in the HTML templates. A page holds no plates, scripts or links."""

from functools import cache
from math import floor, log10
from typing import Any

from platematch.output import wording
from platematch.output.dates import with_plain_dates
from platematch.version import __version__


def render(template: str, **values: Any) -> str:
    """Everything is escaped."""
    page = _environment().get_template(f"{template}.html.j2")
    shared = {"wording": wording, "version": __version__, "for_analysts": wording.FOR_ANALYSTS}
    return str(page.render(**shared, **values))


@cache
def _environment() -> Any:
    import jinja2  # only this needs it, and it is slow to import

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("platematch.output", "templates"),
        undefined=jinja2.StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "number": wording.number,
        "interval": wording.interval,
        "without_cells": wording.without_cells,
        "without_advice": wording.without_advice,
        "plain_dates": with_plain_dates,
    }
    return environment


def round_step(span: float, most: int) -> float:
    """The smallest round, whole step that cuts a span into at most this many."""
    power = 10 ** floor(log10(max(span / most, 1)))
    return float(next(power * k for k in (1, 2, 5, 10, 20) if span / (power * k) <= most))
