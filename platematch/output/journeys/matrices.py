"""The movements as a reader or a model takes them: expanded, not negative, with their totals."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from platematch.core.arrays import Floats, Ints
from platematch.core.estimate import Estimate
from platematch.movements.record import JourneyRecord, Movement
from platematch.output.dates import period_names
from platematch.output.nonnegative import FIXED, freedom_of, shown_at, with_margins, with_total

_NOTHING = 0.5  # vehicles, which round to none


@dataclass(frozen=True, eq=False)
class Matrix:
    """The whole survey, or one period or class. Each movement's `estimate` is the figure shown."""

    name: str  # for people
    group: str | None  # as in the JSON
    movements: Sequence[Movement]
    cells: tuple[Ints, Ints]  # each movement's origin and destination
    shape: tuple[int, int]

    @cached_property
    def vehicles(self) -> Floats:
        """By origin and destination."""
        table = np.zeros(self.shape)
        table[self.cells] = [each.value for each in self.movements]
        return table


class Matrices:
    """Every table of one result, each worked out when it is first needed."""

    def __init__(self, result: JourneyRecord) -> None:
        self.result, self._shape = result, (len(result.origins), len(result.destinations))
        rows, columns = (
            {n: at for at, n in enumerate(x)} for x in (result.origins, result.destinations)
        )
        pairs = [(rows[each.origin], columns[each.destination]) for each in result.movements]
        self._cells = tuple(np.array(pairs, dtype=np.int64).reshape(-1, 2).T)
        self._passed = {site.name: site.passed for site in result.sites}

    @cached_property
    def whole(self) -> Matrix:
        """Each site's journeys from and to other sites keep their sums, and so do the stays."""
        movements = self.result.movements
        values, freedom = _figures(movements)
        is_stay = np.array([each.origin == each.destination for each in movements], dtype=np.bool_)
        for part, fit in ((is_stay, _keeping_total), (~is_stay, self._keeping_margins)):
            if part.any():
                values[part] = fit(values, freedom, part)
        return self._matrix("Whole survey", None, movements, values)

    def _keeping_margins(self, values: Floats, freedom: Floats, part: np.ndarray) -> Floats:
        result, cells = self.result, (self._cells[0][part], self._cells[1][part])
        if values[part].min() >= 0 and not result.unlisted_from:
            return np.asarray(values[part])
        table, free = np.zeros((2, *self._shape))
        table[cells], free[cells] = values[part], freedom[part]
        rows = table.sum(axis=1) + [result.unlisted_from.get(n, 0) for n in result.origins]
        columns = table.sum(axis=0) + [result.unlisted_to.get(n, 0) for n in result.destinations]
        rows, columns = (
            with_total(x, free.sum(axis=axis), x.sum()) for axis, x in ((1, rows), (0, columns))
        )
        return np.asarray(with_margins(table, free, rows, columns)[cells])

    @cached_property
    def busiest(self) -> list[Movement]:
        """Largest first, without those that round to nothing."""
        some = [each for each in self.whole.movements if each.value >= _NOTHING]
        return sorted(some, key=lambda each: -round(each.value, 6))

    @cached_property
    def not_seen_again(self) -> Floats:
        """For each origin, its traffic less its journeys."""
        passed = np.array([self._passed[name] for name in self.result.origins])
        return np.asarray(np.maximum(passed - self.whole.vehicles.sum(axis=1), 0))

    @cached_property
    def by_period(self) -> list[Matrix]:
        """Those that were asked for."""
        return self._periods(self.result.by_period)

    def over_time(self) -> list[Matrix]:
        """The same, or else periods that suit the survey, without any empty ones at the end."""
        return filled(self.by_period or self._periods(self.result.over_time(self.result.movements)))

    def _periods(self, split: Sequence[Movement]) -> list[Matrix]:
        parts = self._split(split)
        names = period_names([part.name for part in parts], self.result.period)
        return [replace(part, name=name) for part, name in zip(parts, names, strict=True)]

    @cached_property
    def by_class(self) -> list[Matrix]:
        """Those that were asked for."""
        return self._split(self.result.by_class)

    def _split(self, split: Sequence[Movement]) -> list[Matrix]:
        """The groups add up to the whole, and each keeps its own total as far as it can."""
        if not split:
            return []
        count = len(self.result.movements)
        values, freedom = (each.reshape(-1, count).T for each in _figures(split))
        whole = np.array([each.value for each in self.whole.movements])
        is_stay = np.array([each.origin == each.destination for each in self.whole.movements])
        for part in (is_stay, ~is_stay):
            totals = with_total(
                values[part].sum(axis=0), freedom[part].sum(axis=0), whole[part].sum()
            )
            values[part] = with_margins(values[part], freedom[part], whole[part], totals)
        return self._matrices(split, values.T)

    def by_period_and_class(self) -> list[Matrix]:
        """For each period, each class. They add up to both of those splits."""
        if not (split := self.result.by_period_and_class()):
            raise ValueError(
                "there are too many periods and classes to cross; use --per or --by alone"
            )
        shape = len(self.by_period), len(self.by_class), -1
        values, freedom = (each.reshape(shape) for each in _figures(split))
        for at in range(values.shape[2]):
            sums = (
                np.array([m.movements[at].value for m in x])
                for x in (self.by_period, self.by_class)
            )
            values[:, :, at] = with_margins(values[:, :, at], freedom[:, :, at], *sums)
        return self._matrices(split, values.reshape(-1, values.shape[2]))

    def _matrices(self, split: Sequence[Movement], values: Floats) -> list[Matrix]:
        count = values.shape[1]
        groups = (split[start : start + count] for start in range(0, len(split), count))
        return [
            self._matrix(g[0].group or "", g[0].group, g, v)
            for g, v in zip(groups, values, strict=True)
        ]

    def _matrix(
        self, name: str, group: str | None, movements: Sequence[Movement], values: Floats
    ) -> Matrix:
        def shown(each: Movement, value: float) -> Movement:
            passed = self._passed[each.origin] * (group is None)
            share = min(value / passed, 1) if passed else None
            return replace(each, estimate=shown_at(_expanded(each), value), share=share)

        return Matrix(
            name,
            group,
            [*map(shown, movements, values.tolist())],
            (self._cells[0], self._cells[1]),
            self._shape,
        )

    @cached_property
    def bands(self) -> list[Estimate]:
        """They add up to the total."""
        found = [band.expanded for band in self.result.bands]
        values, freedom = [each.value for each in found], list(map(freedom_of, found))
        fitted = with_total(values, freedom, self.result.total.value).tolist() if found else []
        return list(map(shown_at, found, fitted))


def filled(periods: Sequence[Matrix]) -> list[Matrix]:
    """Without the last periods, if nothing that left in them arrived."""
    busy = [at for at, each in enumerate(periods) if each.vehicles.max(initial=0) >= _NOTHING]
    return list(periods[: max(busy, default=-1) + 1])


def _expanded(movement: Movement) -> Estimate:
    return movement.expanded or movement.estimate


def _figures(movements: Sequence[Movement]) -> tuple[Floats, Floats]:
    """A movement in which no plate matched stays at none, if it can."""
    values = [_expanded(each).value for each in movements]
    freedom = [freedom_of(_expanded(each)) if each.raw else FIXED for each in movements]
    return np.array(values, dtype=np.float64), np.array(freedom, dtype=np.float64)


def _keeping_total(values: Floats, freedom: Floats, part: np.ndarray) -> Floats:
    return with_total(values[part], freedom[part], values[part].sum())
