"""Journeys between sites, from the times of sightings."""

from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any

from generated import Chances
from platematch.models.choice import ModelOptions
from platematch.movements.counting import count_journeys
from platematch.movements.question import Question
from platematch.movements.reporting import journeys_from
from platematch.movements.result import Journeys
from platematch.movements.window import Window
from platematch.reading import Files
from platematch.reading.options import ReadOptions
from platematch.reading.timed import read_log


def journeys(
    data: Any,
    *,
    within: Any = "1h",
    origins: Sequence[str] | None = None,
    destinations: Sequence[str] | None = None,
    route: Sequence[str] | Sequence[Sequence[str]] = (),
    by: str | None = None,
    clock_offsets: Mapping[str, Any] | None = None,
    same_pass: Any = "30s",
    classes: int | None = None,
    pattern: str | None = None,
    p: Chances | None = None,
    shares: Any = None,
    apart: Sequence[str] | None = None,
    full_plates: bool = False,
    misread_rate: Any = None,
    **reading: Any,
) -> Journeys:
    """Count the vehicles that went from each site to each other, and how long they took.

    `data` is a path, a list of paths or a data frame. `route` lists sites in order, or is a list
    of such lists. The plate model, `misread_rate` and the other keywords are those of `analyse`,
    except that `per` splits the movements by period of departure.
    """
    is_one = isinstance(route, str) or (len(route) > 0 and all(isinstance(s, str) for s in route))
    routes: Any = [route] if is_one else route
    window = Window.of(within, same_pass)
    question = Question(window, origins, destinations, routes, by, clock_offsets or {})
    stated = ModelOptions(classes, pattern, p, shares, apart, full_plates)
    options = question.reading(ReadOptions(**reading))
    is_paths = isinstance(data, list | tuple) and all(isinstance(f, str | PathLike) for f in data)
    log = read_log(Files(data) if is_paths else data, stated.reading(options), by, apart or ())
    log = log.first_sites(len(options.sites or log.sites))  # the rest were read to calibrate on
    return journeys_from(count_journeys(log, question, stated, options, misread_rate))
