"""Repeat a simulated survey, and measure how each estimator does."""

import logging
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from math import sqrt

import numpy as np

import generated
from platematch.api.estimate import analyse
from platematch.core.estimate import Estimate
from platematch.estimators.methods import MISREAD_CORRECTED
from platematch.simulation.design import Design
from platematch.simulation.drawing import Misreading, draw_survey
from platematch.simulation.fleets import Fleet
from platematch.simulation.registers import Register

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
    error_95: float = 0.0  # 95% of the errors are within this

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
            error_95=float(np.quantile(np.abs(values - truth), 0.95)),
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
    methods: Mapping[str, Performance]  # with "recommended" and "expanded", where there was one
    warned: float  # the fraction of runs with any warning
    misreads_evident: float = 0.0  # and with misreads that were evident
    warnings: Mapping[str, float] = field(default_factory=dict)  # the fraction with each code
    exact_spread: Mapping[str, float] = field(default_factory=dict)  # by method, for flat plates


def exact_spreads(design: Design, classes: int) -> dict[str, float]:
    """Each estimator's exact standard deviation for flat plates, where its formula applies."""
    routes: Counter[tuple[int, ...]] = Counter()
    for route, vehicles in design.every_route():
        routes[tuple(sorted(route))] += vehicles
    spreads = {}
    for method in ("occupancy", "unbiased"):
        with suppress(ValueError):  # too many sites, or as many vehicles as plates
            module = generated.for_sites(len(design.sizes))
            spreads[method] = sqrt(
                module.planned_variance(routes, classes=classes, estimator=method)
            )
    return spreads


def run_trial(
    design: Design,
    fleet: Fleet | Register,
    runs: int,
    seed: int,
    *,
    fit: bool = False,
    misreading: Misreading | None = None,
    exact_reads: bool = False,
) -> Trial:
    """Analyse `runs` surveys under the true plate model, or with `fit` under one fitted to each.

    A register has no true model, so its surveys are always fitted. With `exact_reads`, the analysis
    is told that nothing is misread.
    """
    if runs < 2:
        raise ValueError("a spread needs at least 2 runs")
    model = {} if fit or isinstance(fleet, Register) else fleet.true_model()
    model |= {"misread_rate": 0} if exact_reads else {}
    random = np.random.default_rng(seed)
    found: dict[str, list[Estimate]] = defaultdict(list)
    codes: Counter[str] = Counter()
    raw, warned, corrected = [], 0, 0
    for run in range(1, runs + 1):
        survey = draw_survey(design, fleet, random)
        result = analyse(misreading.applied(survey, random) if misreading else survey, **model)
        corrected += result.recommended == MISREAD_CORRECTED
        raw.append(Estimate.around(float(result.raw_matches), 0.0))
        warned += bool(result.warnings)
        codes.update({warning.code for warning in result.warnings})
        answers = {"recommended": result.answer, "expanded": result.expanded}
        for method, estimate in {**result.estimates, **answers}.items():
            if estimate:
                found[method].append(estimate)
        if run % 100 == 0:
            _log.info("run %d of %d", run, runs)
    methods = {
        method: Performance.of(estimates, design.truth) for method, estimates in found.items()
    }
    flat = fleet.classes if isinstance(fleet, Fleet) and fleet.shares is None else None
    return Trial(
        design.truth,
        runs,
        Performance.of(raw, design.truth),
        methods,
        warned / runs,
        corrected / runs,
        {code: count / runs for code, count in codes.most_common()},
        exact_spreads(design, flat) if flat and not misreading else {},
    )
