"""Plate models taken from the survey: fitted to its plates, or calibrated on distant sites."""

from collections.abc import Sequence
from itertools import combinations
from math import sqrt

import numpy as np

from platematch.core.survey import Survey, listed
from platematch.models.characters import CharacterFit, fit_survey
from platematch.models.model import COLLISION_FREE, PlateModel, full_identifiers, rounded_chances

_CHECKING_SAMPLE = 50_000  # plates; the checks gain little from more, and take longer


def fit_characters(survey: Survey) -> CharacterFit:
    """Shares from the characters of all the survey's plates."""
    return fit_survey(survey.plates, survey.counts.sum(axis=1))


def checking_sample(survey: Survey) -> tuple[slice | np.ndarray, CharacterFit]:
    """A fit that is only needed to check another model, so a large survey is sampled for it."""
    if len(survey.plates) <= _CHECKING_SAMPLE:
        return slice(None), fit_characters(survey)
    fraction = _CHECKING_SAMPLE / len(survey.plates)
    rows = np.flatnonzero(np.random.default_rng(0).random(len(survey.plates)) < fraction)
    return rows, fit_survey(survey.plates[rows], survey.counts[rows].sum(axis=1), fraction)


def fitted(fit: CharacterFit, sites: int) -> PlateModel:
    """The model for a survey that comes with none."""
    if fit.shares.p(2) <= COLLISION_FREE:
        return full_identifiers(
            sites, "full identifiers: the plates are too varied ever to collide"
        )
    return PlateModel(
        "fitted",
        "fitted to the characters of the survey's own plates",
        rounded_chances(fit.shares, sites),
        fit.shares,
        plate_shares=fit.plate_shares,
        # A fit to presence follows the very vehicles surveyed, so it adds no error of its own.
        p2_error=fit.p2_error if fit.is_crowded else 0.0,
    )


def calibrated(distant: Survey, fit: CharacterFit, sites: int) -> PlateModel:
    """p(2) from sites at which every match is false; higher p(i) from the fitted unevenness."""
    pairs: Sequence[tuple[int, int]] = list(combinations(range(len(distant.sites)), 2))
    if not pairs:
        raise ValueError("--apart needs at least two sites that no vehicle could pass both of")
    counts = distant.counts.astype(np.float64)
    by_plate = (counts.sum(axis=1) ** 2 - (counts**2).sum(axis=1)) / 2
    matches = float(by_plate.sum())
    if matches == 0:
        raise ValueError(
            f"the sites {listed(distant.sites)} have no matches, so they cannot measure p(2); "
            "leave out --apart to fit a model instead"
        )
    comparisons = sum(float(distant.sightings[a]) * float(distant.sightings[b]) for a, b in pairs)
    shares = fit.shares.scaled(matches / comparisons / fit.shares.p(2))
    return PlateModel(
        "calibrated",
        f"p(2) from {matches:,.0f} false matches between {listed(distant.sites)}; higher p(i) are "
        "p(2)^(i-1) times the ratio fitted to the survey's own plates",
        rounded_chances(shares, sites),
        shares,
        p2_error=sqrt(by_plate @ by_plate) / matches,
    )
