"""Everything that the survey says about a plate model, gathered once."""

from dataclasses import dataclass

import numpy as np

from platematch.checks.counts import Duplicates, find_duplicates, pair_below_chance
from platematch.checks.mixes import mix_chance, sites_with_different_parts
from platematch.models.characters import CharacterFit
from platematch.models.model import PlateModel
from platematch.survey import Survey


@dataclass(frozen=True)
class Evidence:
    """Findings, not yet judged."""

    fit: CharacterFit
    duplicates: Duplicates
    below_chance: tuple[str, str] | None
    mix_chance: float
    different_parts: tuple[str, str] | None


def gather(
    survey: Survey, model: PlateModel, rows: slice | np.ndarray, fit: CharacterFit
) -> Evidence:
    """Run the tests. `fit` was made from these rows of the survey."""
    p2_error = fit.p2_error if model.kind == "fitted" else model.p2_error
    differing = sites_with_different_parts(survey.plates[rows], survey.counts[rows])
    if differing and model.shares is None and survey.pair_counts[differing]:
        differing = None  # whole identifiers that match cannot be different parts
    return Evidence(
        fit=fit,
        duplicates=find_duplicates(survey, model.shares, p2_error),
        below_chance=pair_below_chance(survey, model.shares, p2_error),
        mix_chance=_mix_chance(survey, model, rows, fit),
        different_parts=differing and (survey.sites[differing[0]], survey.sites[differing[1]]),
    )


def _mix_chance(
    survey: Survey, model: PlateModel, rows: slice | np.ndarray, fit: CharacterFit
) -> float:
    if model.shares is None:
        return 1.0
    counts, stated = survey.counts[rows], model.kind != "fitted"
    if stated and model.plate_shares is not None:
        shares, plate_shares = model.shares, model.plate_shares[rows]
    elif stated and model.lists_every_plate and len(model.shares.values) == 1:
        shares, plate_shares = model.shares, np.full(len(counts), model.p2)
    else:
        shares, plate_shares, stated = fit.shares, fit.plate_shares, False

    # Sightings bound the vehicles, and stand in for them where the plates have run out.
    distinct = np.append(survey.distinct, len(survey.plates)).astype(np.float64)
    vehicles = np.append(survey.sightings, survey.sightings.sum()).astype(np.float64)
    solvable = distinct < shares.exhausted_at
    vehicles[solvable] = np.minimum(shares.vehicles(distinct[solvable]), vehicles[solvable])
    return mix_chance(counts, fit.formats, plate_shares, vehicles[:-1], vehicles[-1], not stated)
