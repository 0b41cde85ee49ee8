"""An estimate as one self-contained HTML page."""

import hashlib
from collections.abc import Callable
from math import floor

from platematch.analysis.record import EstimateRecord
from platematch.core.survey import Survey
from platematch.output import wording
from platematch.output.pages import render, round_step
from platematch.output.plain_sheets import UNTITLED, survey_dates
from platematch.output.replacing import marked
from platematch.output.shown import shown_breakdown, stays
from platematch.output.tables import pair_matrix

_ROUTES_DRAWN = 20  # that fit on a printed page
_SMALL_SHAPE = 0.05  # matches; fewer would print as 0.0

is_report = marked(r"<!DOCTYPE html>.*>platematch version \d")


def report(result: EstimateRecord, command: str = "", title: str = "") -> str:
    """The page. `command` is shown as the way to repeat the analysis."""
    detail = shown_breakdown(result)
    routes = [route for route in detail.routes[:_ROUTES_DRAWN] if route.value >= 0.5]
    ticks, position = _axis(result)
    split, small_shapes = _split(result)
    return render(
        "estimate",
        result=result,
        ticks=ticks,
        position=position,
        split=split,
        small_shapes=small_shapes,
        routes=routes,
        title=title or UNTITLED,
        dates=survey_dates(result),
        detail=detail,
        stays=stays(detail) if wording.parked_vehicles(result) else [],
        matrix=pair_matrix(result, detail),
        command=command,
        reading=result.survey.reading,
        fingerprint=_fingerprint(result.survey),
    )


def _axis(result: EstimateRecord) -> tuple[list[float], Callable[[float], str]]:
    """Round ticks that span every interval, and the position of a value along them."""
    ends = [end for _, each, _ in wording.compared(result) for end in (each.low, each.high)]
    margin = 1 + max(map(abs, ends), default=0) / 1000
    low, high = max(min(ends, default=0) - margin, 0), max(ends, default=0) + margin
    step = round_step(high - low, 5)
    ticks = [float(step * k) for k in range(floor(low / step), floor(high / step) + 2)]
    return ticks, lambda value: f"{4 + 92 * (value - ticks[0]) / (ticks[-1] - ticks[0]):.2f}%"


def _split(result: EstimateRecord) -> tuple[list[tuple[str, str, float]], list[str]]:
    """The raw count as (kind, label, matches), and the shapes too small to have a row."""
    shapes = result.breakdown.shapes
    if not shapes:
        if result.answer is None:
            return [], []
        true = result.estimates[result.as_read or result.recommended or ""].value
        true = min(max(true, 0), result.raw_matches)
        return [
            ("true", "True matches", true),
            ("false", "False matches and repeats", result.raw_matches - true),
        ], []
    true = min(max(shapes[0][1], 0), result.raw_matches)
    false = [(shape, max(matches, 0)) for shape, matches in shapes[1:]]
    observed, expected = result.raw_matches - true, sum(matches for _, matches in false)
    # Repeats add raw matches of no shape. Otherwise every false match has one.
    has_repeats = any(warning.code == "repeats" for warning in result.warnings)
    scale = observed / expected if expected > (observed if has_repeats else 0) else 1.0
    rows, small = [("true", "True matches", true)], []
    for shape, matches in false:
        name = "+".join(map(str, shape))
        if abs(matches * scale) < _SMALL_SHAPE:
            small.append(name)
        else:
            rows.append(("false", f"False: {len(shape)} vehicles, as {name}", matches * scale))
    if abs(rest := observed - expected * scale) >= _SMALL_SHAPE:
        rows.append(("rest", "Repeat visits and chance" if has_repeats else "Chance", rest))
    return rows, small


def _fingerprint(survey: Survey) -> str:
    digest = hashlib.sha256("\0".join(survey.plates).encode(errors="replace"))
    digest.update(survey.counts.astype("<i8").tobytes())
    return digest.hexdigest()[:16]
