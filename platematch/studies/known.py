"""Score the answers on surveys whose truth is known, with and without misreads added."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from runpy import run_path
from statistics import fmean, median
from typing import Any
from zlib import crc32

import numpy as np

from platematch.api.estimate import analyse
from platematch.estimators.methods import MISREAD_CORRECTED
from platematch.simulation.misreading import misread

Case = tuple[str, list[list[str]], int]  # its kind, the plates at each site, and the true answer

ADDED_MISREADS = 0.05
AS_READ = ["plates", "surveys", "answered", "covered", "median width / truth", "misreads evident"]
WITH_MISREADS = ["plates", "surveys", "corrected covers", "misreads evident", "expanded covers"]


@dataclass(frozen=True)
class Score:
    """One analysis. The first three are None where there is no such estimate."""

    covers: bool | None  # of the expanded interval
    width: float | None
    corrected_covers: bool | None
    is_evident: bool
    error: float | None = None  # over the truth


def score(sites: Sequence[Sequence[str]], truth: int, **options: Any) -> Score:
    """Analyse, by default with no plate model given."""
    result = analyse(sites, **options)
    best, corrected = result.expanded, result.estimates.get(MISREAD_CORRECTED)
    return Score(
        best.low <= truth <= best.high if best else None,
        (best.high - best.low) / max(truth, 1) if best else None,
        corrected.low <= truth <= corrected.high if corrected else None,
        result.recommended == MISREAD_CORRECTED,
        best.value / max(truth, 1) - 1 if best else None,
    )


@cache
def outside(generator: Path, name: str) -> Callable[..., Any]:
    """A function of a generator that was written apart from platematch."""
    function: Callable[..., Any] = run_path(str(generator))[name]
    return function


def _score_case(rate: float, slips: Path | None, options: dict[str, Any], case: Case) -> Score:
    _, sites, truth = case
    seed = crc32("".join(sites[0]).encode()) + len(sites)
    draws, chance = np.random.default_rng(seed), random.Random(seed)

    def slipped(plate: str) -> str:
        is_misread = slips and chance.random() < rate
        return str(outside(slips, "misread")(chance, plate)) if is_misread else plate

    read = [list(map(slipped, site)) if slips else misread(site, rate, draws) for site in sites]
    return score(read, truth, **options)


def score_by_kind(
    cases: Iterable[Case], rate: float = 0.0, slips: Path | None = None, **options: Any
) -> dict[str, list[Score]]:
    """With this share misread: as cameras do, or else by the `misread` of the file `slips`."""
    cases, scores = list(cases), defaultdict(list)
    with ProcessPoolExecutor() as pool:
        found = pool.map(partial(_score_case, rate, slips, options), cases, chunksize=4)
        for (kind, _, _), each in zip(cases, found, strict=True):
            scores[kind].append(each)
    return dict(scores)


def share(flags: Iterable[bool | None]) -> str:
    """Of those that are known."""
    known = [flag for flag in flags if flag is not None]
    return f"{fmean(known):.1%}" if known else "-"


def covered_and_width(scores: Sequence[Score]) -> str:
    """A survey with no answer is not covered, and is as wide as can be."""
    widths = (float("inf") if each.width is None else each.width for each in scores)
    return f"{share(bool(each.covers) for each in scores)} / {median(widths):.2f}"


def as_read_row(kind: str, scores: Sequence[Score]) -> list[object]:
    """A row under AS_READ. Coverage and width are of the surveys that were answered."""
    widths = [each.width for each in scores if each.width is not None]
    return [
        kind,
        len(scores),
        share(each.covers is not None for each in scores),
        share(each.covers for each in scores),
        f"{median(widths):.2f}" if widths else "-",
        share(each.is_evident for each in scores),
    ]


def with_misreads_row(kind: str, scores: Sequence[Score]) -> list[object]:
    """A row under WITH_MISREADS."""
    return [
        kind,
        len(scores),
        share(each.corrected_covers for each in scores),
        share(each.is_evident for each in scores),
        share(each.covers for each in scores),
    ]
