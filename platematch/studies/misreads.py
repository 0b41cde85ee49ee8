"""Simulated surveys with misread plates, whose rate is measured from each survey."""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import numpy as np

from platematch.arrays import Ints, Texts
from platematch.estimators.methods import MISREAD_CORRECTED
from platematch.misreads.drawing import ONE_WRONG, REAL_MIX
from platematch.simulation import Fleet, Misreading
from platematch.studies.experiments import CLASSES, EXPERIMENTS
from platematch.studies.markdown import page, table
from platematch.trials import run_trial

_LETTERS = "ABCDEFGHJKLMNOPRSTUVWXY"
_DESIGNS = {experiment.name: experiment.design for experiment in EXPERIMENTS}


class WholePlates(Fleet):
    """Two letters, two digits and three letters, left for `analyse` to recognise."""

    def true_model(self) -> dict[str, Any]:
        """None is given."""
        return {}

    def text(self, classes: Ints) -> Texts:
        """In the order of the classes."""
        letters, (rest, digits) = np.array(list(_LETTERS)), np.divmod(classes // 23**3, 100)
        columns = [letters[rest // 23], letters[rest % 23], np.char.zfill(digits.astype(str), 2)]
        columns += [letters[classes // 23**place % 23] for place in (2, 1, 0)]
        return np.array(list(map("".join, zip(*columns, strict=True))), dtype=object)


_SURVEYS = {
    "2.4, four digits": ("2.4", Fleet(CLASSES)),
    "1.10, four digits": ("1.10", Fleet(CLASSES)),
    "1.5, four digits": ("1.5", Fleet(CLASSES)),
    "1.10, whole plates": ("1.10", WholePlates(23**5 * 100)),
}
_ERRORS = [(rate, False) for rate in (0.0, 0.01, 0.03, 0.05, 0.1)] + [(0.05, True)]


def _row(runs: int, task: tuple[str, float, bool]) -> list[str]:
    name, rate, is_real = task
    design, fleet = _DESIGNS[_SURVEYS[name][0]], _SURVEYS[name][1]
    reading = Misreading([rate] * len(design.sizes), REAL_MIX if is_real else ONE_WRONG)
    trial = run_trial(design, fleet, runs, seed=2026, misreading=reading)
    corrected = trial.methods[MISREAD_CORRECTED]
    print(f"{name}, {rate:.0%}: {runs} runs", file=sys.stderr)
    return [
        name,
        f"{rate:.0%}" + ", real mix" * is_real,
        f"{trial.methods['occupancy'].mean:.0f}",
        f"{corrected.mean:.0f}",
        f"{corrected.rmse:.1f}",
        f"{corrected.coverage:.1%}",
        f"{trial.misreads_evident:.1%}",
        f"{trial.methods['recommended'].coverage:.1%}",
    ]


def misreads_page(runs: int) -> str:
    """docs/misread-study.md."""
    tasks = [(name, *errors) for name in _SURVEYS for errors in _ERRORS]
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(partial(_row, runs), tasks))
    header = ["survey", "misread", "mean as read", "corrected", "RMSE", "covers", "evident"]
    return page(
        "python scripts/reproduce.py --misreads",
        "# Misreads, measured from the survey",
        f"Each row is {runs} simulated surveys of one of the [paper's designs](reproduction.md), "
        "in which 500 vehicles truly pass every site. An error is one wrong character, unless it "
        "is drawn from the [real mix](misreads.md#real-errors). The root mean square error and the "
        "first coverage are those of `misread_corrected`.",
        table([*header, "recommended covers"], rows),
    )
