"""Score the answers on surveys whose truth is known, with and without misreads added."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from statistics import fmean, median
from zlib import crc32

import numpy as np

from platematch.analysis import analyse
from platematch.estimators.methods import MISREAD_CORRECTED
from platematch.misreads.drawing import misread

Case = tuple[str, list[list[str]], int]  # its kind, the plates at each site, and the true answer

ADDED_MISREADS = 0.05
AS_READ = ["plates", "surveys", "answered", "covered", "median width / truth", "misreads evident"]
WITH_MISREADS = ["plates", "surveys", "corrected covers", "misreads evident", "recommended covers"]


@dataclass(frozen=True)
class Score:
    """One analysis. The first three are None where there is no such estimate."""

    covers: bool | None
    width: float | None
    corrected_covers: bool | None
    is_evident: bool


def score(sites: Sequence[Sequence[str]], truth: int) -> Score:
    """Analyse with no plate model given."""
    result = analyse(sites)
    best, corrected = result.answer, result.estimates.get(MISREAD_CORRECTED)
    return Score(
        best.low <= truth <= best.high if best else None,
        (best.high - best.low) / max(truth, 1) if best else None,
        corrected.low <= truth <= corrected.high if corrected else None,
        result.recommended == MISREAD_CORRECTED,
    )


def _score_case(task: tuple[Case, float]) -> Score:
    (_, sites, truth), rate = task
    random = np.random.default_rng(crc32("".join(sites[0]).encode()) + len(sites))
    return score([misread(site, rate, random) for site in sites], truth)


def score_by_kind(cases: Iterable[Case], rate: float = 0.0) -> dict[str, list[Score]]:
    """Every case, with this share of its plates misread."""
    cases, scores = list(cases), defaultdict(list)
    with ProcessPoolExecutor() as pool:
        found = pool.map(_score_case, [(case, rate) for case in cases], chunksize=8)
        for (kind, _, _), each in zip(cases, found, strict=True):
            scores[kind].append(each)
    return dict(scores)


def _share(flags: Iterable[bool | None]) -> str:
    known = [flag for flag in flags if flag is not None]
    return f"{fmean(known):.1%}" if known else "-"


def as_read_row(kind: str, scores: Sequence[Score]) -> list[object]:
    """A row under AS_READ. Coverage and width are of the surveys that were answered."""
    widths = [each.width for each in scores if each.width is not None]
    return [
        kind,
        len(scores),
        _share(each.covers is not None for each in scores),
        _share(each.covers for each in scores),
        f"{median(widths):.2f}" if widths else "-",
        _share(each.is_evident for each in scores),
    ]


def with_misreads_row(kind: str, scores: Sequence[Score]) -> list[object]:
    """A row under WITH_MISREADS."""
    return [
        kind,
        len(scores),
        _share(each.corrected_covers for each in scores),
        _share(each.is_evident for each in scores),
        _share(each.covers for each in scores),
    ]
