"""Add up the journeys of separate spans of time."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from platematch.core.estimate import Estimate
from platematch.saved.results import (
    TABLES,
    Row,
    ends_of,
    figure_of,
    kind_of,
    rows_of,
    span_of,
    window_of,
)
from platematch.version import __version__

_POINTS = {"p15_seconds": 0.15, "median_seconds": 0.5, "p85_seconds": 0.85}
_OF_SITES = ("sightings", "unread", "untimed", "repeated_reads", "traffic", "passed")


def combined(parts: Sequence[Row]) -> dict[str, Any]:
    """With the keys of `journeys`, except those that do not add up, such as the plate model."""
    if not parts or any(kind_of(part) != "journeys" for part in parts):
        raise ValueError("combine needs one or more results of `journeys`, and no others")
    _require_one_question(parts)
    parts = sorted(parts, key=_departing)
    for a, b in pairwise(map(_departing, parts)):
        if a[1] > b[0] or a == b:
            raise ValueError(
                f"the results overlap: one runs from {a[0]} to {a[1]}, and one from {b[0]} "
                f"to {b[1]}. "
                "Give each dates, and `departing` if it has rows past its end"
            )
    found = {table: _table(parts, table, names) for table, names in TABLES["journeys"].items()}
    warnings = {tuple(w.values()): w for part in parts for w in part["warnings"]}
    span = [_departing(parts[0])[0], _departing(parts[-1])[1]]
    return {
        "version": __version__,
        "sites": _sites(parts),
        "question": {**parts[0].get("question", {}), "departing": span},
        "window": {**parts[0]["window"], "suggested_seconds": None},
        "total": _row([part["total"] for part in parts], ()),
        **found,
        "chains": parts[0].get("chains") and found["chains"],
        "warnings": list(warnings.values()),
        "notes": [f"Added up from {len(parts)} spans of time."],
    }


def _departing(part: Row) -> tuple[str, str]:
    start, end = part.get("question", {}).get("departing") or span_of(part) or ("", "")
    return start.replace("T", " "), end.replace("T", " ")


def _require_one_question(parts: Sequence[Row]) -> None:
    def asked(part: Row) -> dict[str, Any]:
        return {
            "window": window_of(part),
            **{table: list(rows_of(part, table)) for table in ("bands", "routes")},
            "chains": part.get("chains") is None,
            # Version 0.3.0 did not record the question, so its movements must show it.
            **(part["question"] if all("question" in each for each in parts) else ends_of(part)),
            "departing": None,
        }

    first, *others = map(asked, parts)
    if differing := [key for key in first if any(each[key] != first[key] for each in others)]:
        raise ValueError(
            f"the results asked different questions: they differ in {', '.join(differing)}. "
            "Run them all with the same options"
        )


def _table(parts: Sequence[Row], table: str, names: Sequence[str]) -> list[dict[str, Any]]:
    alike = defaultdict[str, list[Row]](list)
    for part in parts:
        for key, row in rows_of(part, table).items():
            alike[key].append(row)
    return [_row(rows, names) for rows in alike.values()]


def _added(figures: Sequence[Estimate | None]) -> Estimate | None:
    known = [each for each in figures if each]
    return (
        Estimate.stacked(known).added(np.sum).mapped(float) if len(known) == len(figures) else None
    )


def _row(rows: Sequence[Row], names: Sequence[str]) -> dict[str, Any]:
    found = {name: rows[0].get(name) for name in names}
    found |= {key: sum(row[key] for row in rows) for key in ("raw", "entering") if key in rows[0]}
    total = _added([figure_of(row) for row in rows])
    found["doubt"] = total and list(total.doubt)
    if "expanded" in rows[0]:
        found["expanded"] = total and total.to_ends()
        total = _added([_as_read(row) for row in rows])
    assert total
    found |= total.to_dict()
    if "entering" in found:
        shares = {"share": total.value, "share_low": total.low, "share_high": total.high}
        found |= {
            key: x / found["entering"] if found["entering"] else None for key, x in shares.items()
        }
    if "median_seconds" in rows[0]:
        found |= _times(rows)
    return found


def _as_read(row: Row) -> Estimate:
    doubt = row["chance_low"] - row["low"], row["high"] - row["chance_high"]
    return Estimate(row["value"], row["se"], row["low"], row["high"], None, doubt)


def _times(rows: Sequence[Row]) -> dict[str, Any]:
    """Each bar's journeys are taken to be spread evenly across it."""
    histograms = [row["histogram"] for row in rows if row.get("histogram")]
    if not histograms:
        return {key: rows[0][key] if len(rows) == 1 else None for key in _POINTS}
    edges = np.unique([bar[end] for bars in histograms for bar in bars for end in ("start", "end")])

    def done(key: str) -> Any:
        running = ((bars, np.cumsum([0, *(bar[key] for bar in bars)])) for bars in histograms)
        return sum(
            np.interp(edges, [bars[0]["start"], *(bar["end"] for bar in bars)], sums)
            for bars, sums in running
        )

    share = done("value") / done("value")[-1]
    rising = (np.maximum.accumulate(share) + np.minimum.accumulate(share[::-1])[::-1]) / 2
    kept = np.union1d([bar["start"] for bar in histograms[0]], edges[[0, -1]])
    counts = {
        key: np.diff(np.interp(kept, edges, done(key))).tolist()
        for key in ("raw", "false", "value")
    }
    bars = [
        {"start": a, "end": b, **{key: x[at] for key, x in counts.items()}}
        for at, (a, b) in enumerate(pairwise(kept.tolist()))
    ]
    return {key: float(np.interp(level, rising, edges)) for key, level in _POINTS.items()} | {
        "histogram": bars
    }


def _sites(parts: Sequence[Row]) -> list[dict[str, Any]]:
    alike = defaultdict[str, list[Row]](list)
    for site in (site for part in parts for site in part["sites"]):
        alike[site["name"]].append(site)
    return [
        {
            "name": name,
            **{key: sum(site[key] for site in sites) for key in _OF_SITES},
            **dict(zip(("first", "last"), span_of({"sites": sites}) or (None, None), strict=True)),
        }
        for name, sites in alike.items()
    ]
