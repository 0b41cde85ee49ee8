"""The movements as a reader or a model takes them: expanded, not negative, with their totals."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from platematch.core.arrays import Floats, Ints
from platematch.core.estimate import Estimate
from platematch.movements.record import JourneyRecord
from platematch.movements.tables import Split
from platematch.movements.walking.splits import BOTH, CLASS, PERIOD
from platematch.output.dates import period_names
from platematch.output.nonnegative import FIXED, freedom_of, shown_at, with_margins, with_total

NOTHING = 0.5  # vehicles, which round to none


@dataclass(frozen=True, eq=False)
class Shown:
    """`vehicles` has a row for each part and a column for each movement, with NaN if withheld."""

    split: Split
    names: list[list[str]]  # each part's period, its class, or both
    vehicles: Estimate

    @property
    def filled(self) -> range:
        """The parts, without the last periods if nothing that left in them arrived."""
        is_kept = (self.vehicles.value >= NOTHING).any(axis=1) | [
            bool(c) for _, c in self.split.parts
        ]
        return range(int(np.flatnonzero(is_kept).max(initial=-1)) + 1)


class Matrices:
    """Every split of one result, each worked out when it is first needed."""

    def __init__(self, result: JourneyRecord) -> None:
        self.result, whole = result, result.whole
        self.shape = len(result.origins), len(result.destinations)
        self.cells = (
            _places(result.origins, whole, whole.origins),
            _places(result.destinations, whole, whole.destinations),
        )
        self._is_stay = whole.origins == whole.destinations
        self._shown: dict[Split, Shown] = {}

    def grid(self, by_movement: Floats, empty: float = 0.0) -> Floats:
        """By origin and destination. `empty` is for a movement in which no plate matched."""
        table = np.full(self.shape, empty)
        table[self.cells] = by_movement
        return table

    @cached_property
    def whole(self) -> Shown:
        """Each site's journeys from and to other sites keep their sums, and so do the stays."""
        result, stays = self.result, self._is_stay
        values, freedom = (each[0] for each in _figures(result.whole))
        values[stays] = with_total(values[stays], freedom[stays], values[stays].sum())
        if values.min(initial=0) < 0 or result.unlisted_from:
            table, free = self.grid(values * ~stays), self.grid(freedom * ~stays)
            rows = table.sum(axis=1) + [result.unlisted_from.get(n, 0) for n in result.origins]
            columns = table.sum(axis=0) + [
                result.unlisted_to.get(n, 0) for n in result.destinations
            ]
            rows, columns = (
                with_total(x, free.sum(axis=axis), x.sum()) for axis, x in ((1, rows), (0, columns))
            )
            values[~stays] = with_margins(table, free, rows, columns)[self.cells][~stays]
        return self._as_shown(result.whole, values[None])

    @cached_property
    def busiest(self) -> list[int]:
        """The movements, largest first, without those that round to nothing."""
        values = self.whole.vehicles.value[0]
        return list(
            np.argsort(-values.round(6), kind="stable")[: (values >= NOTHING).sum()].tolist()
        )

    def of(self, split: Split) -> Shown:
        """The parts add up to the whole, and each keeps its own total as far as it can."""
        if split not in self._shown:
            values, freedom = (np.ascontiguousarray(each.T) for each in _figures(split))
            fit = self._crossed if split is self.result.splits.get(BOTH) else self._parted
            self._shown[split] = self._as_shown(split, fit(values, freedom).T)
        return self._shown[split]

    def _parted(self, values: Floats, freedom: Floats) -> Floats:
        whole = np.nan_to_num(self.whole.vehicles.value[0])
        for part in (self._is_stay, ~self._is_stay):
            totals = with_total(
                values[part].sum(axis=0), freedom[part].sum(axis=0), whole[part].sum()
            )
            values[part] = with_margins(values[part], freedom[part], whole[part], totals)
        return values

    def _crossed(self, values: Floats, freedom: Floats) -> Floats:
        """Each movement's periods and classes add up to both of those splits."""
        periods, classes = (
            np.nan_to_num(self.of(self.result.splits[key]).vehicles.value.T)
            for key in (PERIOD, CLASS)
        )
        shape = *periods.shape, classes.shape[1]
        return with_margins(
            values.reshape(shape), freedom.reshape(shape), periods, classes
        ).reshape(values.shape)

    def _as_shown(self, split: Split, values: Floats) -> Shown:
        periods = list(dict.fromkeys(period for period, _ in split.parts if period))
        plain = dict(zip(periods, period_names(periods, self.result.period), strict=True))
        names = [[*filter(None, (plain.get(period or ""), kind))] for period, kind in split.parts]
        return Shown(split, names, shown_at(split.expanded, values + 0 * split.expanded.value))


def _places(names: list[str], split: Split, sites: Ints) -> Ints:
    place = {name: at for at, name in enumerate(names)}
    return np.array([place.get(name, -1) for name in split.sites])[sites]


def _figures(split: Split) -> tuple[Floats, Floats]:
    """A movement in which no plate matched stays at none, if it can."""
    freedom = np.where(split.raw > 0, freedom_of(split.expanded), FIXED)
    return np.nan_to_num(split.expanded.value), np.nan_to_num(freedom)
