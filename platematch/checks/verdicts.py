"""Turn evidence into warnings, each with the estimates that it rules out."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot, log

import numpy as np

from platematch.checks.evidence import Evidence
from platematch.checks.identifiers import are_full_length, are_registrations
from platematch.checks.mixes import MIX_LEVEL
from platematch.estimators.methods import ESTIMATORS, METHODS
from platematch.models.model import PlateModel
from platematch.survey import Notice, Survey, listed

_EVERY_METHOD = frozenset(METHODS)
_TUPLE_METHODS = frozenset(method.name for method in ESTIMATORS if method.counts_tuples)
_STRAY_SIGHTINGS = 5
_FEWEST_TO_FIT = 30
_ROUGH_P2 = 0.35  # relative error beyond which a first-order interval fails
_MISMATCH_Z = 3.5
_SMALLEST_MISMATCH = 0.03
_STATE_A_MODEL = (
    "Give --classes, --pattern, --shares or --apart, or --full-plates if nothing was cut."
)


@dataclass(frozen=True)
class Verdict:
    """A warning, and the methods that cannot be trusted because of it."""

    notice: Notice
    rules_out: frozenset[str] = frozenset()


def _verdict(code: str, message: str, rules_out: frozenset[str] = _EVERY_METHOD) -> Verdict:
    return Verdict(Notice(code, message), rules_out)


def judge(survey: Survey, model: PlateModel, evidence: Evidence) -> list[Verdict]:
    """Every warning that the evidence supports."""
    return [
        *_about_sites(survey, model, evidence),
        *_about_model(survey, model, evidence),
        *_about_duplicates(model, evidence),
    ]


def _about_sites(survey: Survey, model: PlateModel, evidence: Evidence) -> Iterator[Verdict]:
    sizes = survey.sightings
    if len(sizes) == 1:
        yield _verdict(
            "one_site",
            "Only one site was found, so nothing was matched. If there are more, name their column "
            "with --site-column, or give a file for each.",
            frozenset(),
        )
    limit = min(np.median(sizes) / 20, _STRAY_SIGHTINGS)
    if tiny := [site for site, size in zip(survey.sites, sizes, strict=True) if size <= limit]:
        yield _verdict(
            "small_site",
            f"Few or no plates were read at {listed(tiny)}, so hardly any vehicle can have been "
            "seen at every site. If that is a mistyped name or a stray row, leave it out with "
            "--sites.",
            frozenset(),
        )
    if evidence.different_parts:
        yield _verdict(
            "different_parts",
            f"The sites {listed(evidence.different_parts)} seem to have recorded different parts "
            "of the plate: lengths or patterns differ. If one part holds the other, cut them to "
            "it, as with --keep first:4 or --keep last:3.",
        )
    elif evidence.mix_chance < MIX_LEVEL and _can_collide(survey, model.p2):
        yield _verdict(
            "plate_mix",
            "The mix of plates differs by site or route, as it does with fleets numbered in runs "
            "or local area codes, so false matches cannot be predicted. Use --keep to retain "
            "characters that are issued at random, record more of each plate, or give "
            "--full-plates if these are whole identifiers.",
        )


def _about_model(survey: Survey, model: PlateModel, evidence: Evidence) -> Iterator[Verdict]:
    distinct, fit = len(survey.plates), evidence.fit
    if model.shares is None:
        if (
            model.kind == "full"
            and _fit_is_verifiable(distinct, evidence)
            and evidence.duplicates.observed
            and not are_full_length(survey)
        ):
            yield _verdict(
                "model_mismatch",
                "These were taken as whole identifiers, but they are short and fill much of their "
                "range, as partial plates do. If they are partial, leave out the model option.",
                frozenset(),
            )
        return
    if model.lists_every_plate and distinct > model.shares.possible + 0.5:
        yield _verdict(
            "too_many_plates",
            f"The survey holds {distinct:,} distinct plates, more than the "
            f"{model.shares.possible:,.0f} classes that the model allows. Correct the model, or "
            "leave it out to fit one.",
        )
    elif (
        model.kind == "shares"
        and model.plate_shares is not None
        and (unlisted := np.count_nonzero(model.plate_shares == 0)) > distinct / 20
    ):
        yield _verdict(
            "unlisted_plates",
            f"{unlisted:,} of the survey's {distinct:,} distinct plates have no share in the "
            "model. Check that the shares are for the same part of the plate.",
        )
    elif model.kind != "fitted" and _contradicts_characters(survey, model, evidence):
        yield _verdict(
            "model_mismatch",
            f"The data contradict the model: it has 1/p(2) = {1 / model.p2:,.0f}, but the plates' "
            f"own characters give about {1 / fit.shares.p(2):,.0f}. Correct the model, or leave it "
            "out to fit one.",
        )
    elif evidence.below_chance:
        yield _verdict(
            "too_few_matches",
            f"The sites {listed(evidence.below_chance)} match less often than chance alone would "
            "make them. Check the plate model, and that both recorded the same part of the plate.",
        )

    if model.kind == "fitted" and distinct < _FEWEST_TO_FIT and not are_full_length(survey):
        yield _verdict(
            "too_few_plates",
            f"{distinct} distinct plates are too few to fit a plate model. {_STATE_A_MODEL}",
        )
    elif model.kind == "fitted" and fit.has_dependence:
        yield _verdict(
            "linked_characters",
            "The characters of a plate depend on each other, in more ways than this survey can "
            f"measure, so the fitted model understates false matches. {_STATE_A_MODEL}",
        )
    if model.p2_error > _ROUGH_P2:
        yield _verdict(
            "rough_model",
            f"The data behind the model fix p(2) only to within {model.p2_error:.0%}. Use more of "
            "them, or another kind of model.",
        )


def _fit_is_verifiable(distinct: int, evidence: Evidence) -> bool:
    """Plates that fill much of their range cannot be labels for some smaller set of classes."""
    return distinct >= _FEWEST_TO_FIT and distinct * evidence.fit.shares.p(2) > 0.05


def _can_collide(survey: Survey, p2: float) -> bool:
    """Whether false matches are common enough to matter."""
    return int(survey.distinct.max()) ** 2 * p2 > 0.5


def _contradicts_characters(survey: Survey, model: PlateModel, evidence: Evidence) -> bool:
    fit, duplicates, distinct = evidence.fit, evidence.duplicates, len(survey.plates)
    ratio = log(fit.shares.p(2) / model.p2)
    noise = hypot(fit.p2_error, model.p2_error)
    if distinct < _FEWEST_TO_FIT or abs(ratio) < max(_MISMATCH_Z * noise, _SMALLEST_MISMATCH):
        return False
    if ratio < 0:
        # The characters may be mere labels. Duplicates would confirm the model, but for repeats.
        return bool(duplicates.too_many_at) and _fit_is_verifiable(distinct, evidence)
    # Identifiers issued in runs look crowded, and yet never collide.
    are_unique = duplicates.observed == 0 or are_registrations(survey)
    return _can_collide(survey, fit.shares.p(2)) and (
        _can_collide(survey, model.p2) or not are_unique
    )


def _about_duplicates(model: PlateModel, evidence: Evidence) -> Iterator[Verdict]:
    found = evidence.duplicates
    tally = (
        f"({found.observed:,.0f} equal pairs in the survey, against {found.expected:,.0f} by "
        "chance)"
    )
    if found.too_many_at:
        yield _verdict(
            "repeats",
            f"Plates repeat too often within {listed(found.too_many_at, 6)} {tally}. Vehicles that "
            "pass twice inflate the paper's and the unbiased estimates, so use only the occupancy "
            "estimate. If no vehicle can have passed twice, the plate model is wrong: check it.",
            _TUPLE_METHODS,
        )
    if found.too_few_at:
        # Lists with duplicates removed keep all that occupancy needs, if the model holds.
        agrees = abs(log(evidence.fit.shares.p(2) / model.p2)) < 0.1 + 2 * evidence.fit.p2_error
        is_deduplicated = found.observed == 0 and model.kind != "fitted" and agrees
        advice = (
            "Duplicates seem to have been removed, which spoils the paper's and the unbiased "
            "estimates but not the occupancy estimate. If these are whole identifiers, give "
            "--full-plates."
            if is_deduplicated
            else "Either the model has too few classes, or duplicates were removed, or these are "
            f"whole identifiers. {_STATE_A_MODEL}"
        )
        yield _verdict(
            "too_few_duplicates",
            f"Plates repeat too seldom within {listed(found.too_few_at, 6)} {tally}. {advice}",
            _TUPLE_METHODS if is_deduplicated else _EVERY_METHOD,
        )
