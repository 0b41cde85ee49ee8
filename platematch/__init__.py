"""Estimate true matches, and journeys, from a partial number plate survey."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from platematch._moved import keep_old_paths
from platematch.version import __version__

if TYPE_CHECKING:
    from platematch.api.estimate import Result, analyse
    from platematch.api.journeys import Journeys, journeys
    from platematch.api.saved import combine, compare
    from platematch.api.spark import journeys_by_day
    from platematch.core.survey import Survey
    from platematch.reading import read_survey
    from platematch.simulation import simulate

__all__ = [
    "Journeys",
    "Result",
    "Survey",
    "__version__",
    "analyse",
    "combine",
    "compare",
    "journeys",
    "journeys_by_day",
    "read_survey",
    "simulate",
]

# Each is imported on first use, so that a command loads only what it runs.
_HOMES = {
    "Journeys": "api.journeys",
    "Result": "api.estimate",
    "Survey": "core.survey",
    "analyse": "api.estimate",
    "combine": "api.saved",
    "compare": "api.saved",
    "journeys": "api.journeys",
    "journeys_by_day": "api.spark",
    "read_survey": "reading",
    "simulate": "simulation",
}

keep_old_paths()


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    if name.isidentifier() and not name.startswith("_") and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
