"""Repeat a simulated survey, and measure how each estimator does."""

import logging
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import sqrt

import numpy as np

from platematch.analysis import analyse
from platematch.estimators.estimate import Estimate
from platematch.estimators.methods import MISREAD_CORRECTED
from platematch.registers import Register
from platematch.simulation import Design, Fleet, Misreading, draw_survey

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Performance:
    """One estimator over many runs."""

    runs: int
    mean: float
    bias: float
    spread: float  # standard deviation
    rmse: float
    kurtosis: float
    mean_se: float
    coverage: float  # of the 95% interval
    mean_width: float = 0.0
    mean_chance_width: float = 0.0  # the same without doubt about the plates

    @staticmethod
    def of(estimates: Sequence[Estimate], truth: float) -> "Performance":
        """Summarise estimates of a known truth."""
        values = np.array([estimate.value for estimate in estimates])
        deviations = values - values.mean()
        variance = float(np.mean(deviations**2))
        return Performance(
            runs=len(values),
            mean=float(values.mean()),
            bias=float(values.mean() - truth),
            spread=sqrt(variance * len(values) / max(len(values) - 1, 1)),
            rmse=sqrt(np.mean((values - truth) ** 2)),
            kurtosis=float(np.mean(deviations**4)) / variance**2 if variance else 1.0,
            mean_se=float(np.mean([estimate.se for estimate in estimates])),
            coverage=float(np.mean([e.low <= truth <= e.high for e in estimates])),
            mean_width=float(np.mean([e.high - e.low for e in estimates])),
            mean_chance_width=float(np.mean([np.ptp(e.chance_interval) for e in estimates])),
        )

    def spread_error(self, runs: int) -> float:
        """The relative sampling error of a standard deviation measured from this many runs."""
        return sqrt(max(self.kurtosis - (runs - 3) / max(runs - 1, 1), 0) / runs) / 2


@dataclass(frozen=True)
class Trial:
    """Many runs of one design."""

    truth: int
    runs: int
    raw: Performance
    methods: Mapping[str, Performance]  # with "recommended", over the runs that had one
    warned: float  # the fraction of runs with any warning
    misreads_evident: float = 0.0  # and with misreads that were evident


def run_trial(
    design: Design,
    fleet: Fleet | Register,
    runs: int,
    seed: int,
    *,
    fit: bool = False,
    misreading: Misreading | None = None,
) -> Trial:
    """Analyse `runs` surveys under the true plate model, or with `fit` under one fitted to each.

    A register has no true model, so its surveys are always fitted.
    """
    if runs < 2:
        raise ValueError("a spread needs at least 2 runs")
    model = {} if fit or isinstance(fleet, Register) else fleet.true_model()
    random = np.random.default_rng(seed)
    found: dict[str, list[Estimate]] = defaultdict(list)
    raw, warned, corrected = [], 0, 0
    for run in range(1, runs + 1):
        survey = draw_survey(design, fleet, random)
        result = analyse(misreading.applied(survey, random) if misreading else survey, **model)
        corrected += result.recommended == MISREAD_CORRECTED
        raw.append(Estimate.around(float(result.raw_matches), 0.0))
        warned += bool(result.warnings)
        for method, estimate in {**result.estimates, "recommended": result.answer}.items():
            if estimate:
                found[method].append(estimate)
        if run % 100 == 0:
            _log.info("run %d of %d", run, runs)
    methods = {
        method: Performance.of(estimates, design.truth) for method, estimates in found.items()
    }
    return Trial(
        design.truth,
        runs,
        Performance.of(raw, design.truth),
        methods,
        warned / runs,
        corrected / runs,
    )
