"""An estimate with its error. Its fields are floats, or arrays that hold a whole table."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from platematch.core.arrays import always, hypot, least, most

Z_95 = 1.959963984540054  # the normal distribution's 97.5% point
_BEYOND_THE_GAP = 1.5  # two models that disagree can both be out on the same side
ENDS = ("value", "se", "low", "high")


@dataclass(frozen=True)
class Estimate:
    """A number of vehicles. `low` and `high` bound a 95% interval. Nothing is clipped at zero."""

    value: Any
    se: Any
    low: Any
    high: Any
    exact: Fraction | None = None
    doubt: tuple[Any, Any] = (0.0, 0.0)  # how much of each side is doubt, and not chance

    @staticmethod
    def around(value: Any, se: Any, below: Any = None, above: Any = None) -> "Estimate":
        """An interval that reaches this far each way, or a normal one."""
        # False matches come in whole vehicles. Without this allowance, small errors are missed.
        allowance = least(0.5, 3 * se)
        below, above = (Z_95 * se if reach is None else most(reach, 0) for reach in (below, above))
        return Estimate(value, se, value - below - allowance, value + above + allowance)

    @staticmethod
    def stacked(estimates: Sequence["Estimate"]) -> "Estimate":
        """As one table."""
        fields = [(x.value, x.se, x.low, x.high, *x.doubt) for x in estimates]
        value, se, low, high, below, above = np.array(fields, np.float64).reshape(-1, 6).T
        return Estimate(value, se, low, high, None, (below, above))

    def widened(self, extra_se: Any) -> "Estimate":
        """With a further, independent error."""
        if always(extra_se == 0):
            return self
        below, above = (hypot(reach, Z_95 * extra_se) for reach in self.reach)
        ends = self.value - below, self.value + above
        return Estimate(self.value, hypot(self.se, extra_se), *ends, self.exact, self.doubt)

    @property
    def reach(self) -> tuple[Any, Any]:
        """How far the interval runs below the value, and above it."""
        return self.value - self.low, self.high - self.value

    @property
    def chance_interval(self) -> tuple[Any, Any]:
        """The interval as it would be, were the plate model exactly right."""
        return self.low + self.doubt[0], self.high - self.doubt[1]

    def doubted(self, below: Any, above: Any) -> "Estimate":
        """With an independent doubt that reaches this far each way."""
        below, above = map(hypot, self.reach, (below, above))
        return self.reaching(self.value - below, self.value + above)

    def reaching(self, low: Any, high: Any) -> "Estimate":
        """Stretched by doubt to take in these ends. The standard error grows with the width."""
        below, above = most(self.low - low, 0.0), most(high - self.high, 0.0)
        if always(below + above < 1e-9):
            return self
        se = self.se + (below + above) / (2 * Z_95)
        doubt = self.doubt[0] + below, self.doubt[1] + above
        return Estimate(self.value, se, self.low - below, self.high + above, self.exact, doubt)

    def taking_in(self, rival: "Estimate", is_lesser: bool = False) -> "Estimate":
        """Stretched over another estimate. For a lesser one, just the gap to its value is doubt."""
        if not is_lesser:
            return self.reaching(rival.low, rival.high)
        gap = _BEYOND_THE_GAP * (rival.value - self.value)
        return self.doubted(max(-gap, 0), max(gap, 0))

    def mapped(self, change: Any) -> "Estimate":
        """With a function applied to each field."""
        below, above = (change(each + 0 * self.value) for each in self.doubt)
        value, se, low, high = map(change, (self.value, self.se, self.low, self.high))
        return Estimate(value, se, low, high, None, (below, above))

    def scaled(self, factor: Any) -> "Estimate":
        """Everything multiplied by a positive number."""
        return self.mapped(lambda each: each * factor)

    def moved_to(self, value: Any) -> "Estimate":
        """The same errors about another value."""
        shift = value - self.value
        return Estimate(value, self.se, self.low + shift, self.high + shift, None, self.doubt)

    def negated(self) -> "Estimate":
        """To be taken off something."""
        return Estimate(-self.value, self.se, -self.high, -self.low, None, self.doubt[::-1])

    def added(self, add: Any) -> "Estimate":
        """A sum of the entries, by this function. Chance adds as variances, and doubt in full."""
        chance = [
            most(reach - doubt, 0) for reach, doubt in zip(self.reach, self.doubt, strict=True)
        ]
        shared = [
            add(most(reach**2 - own**2, 0) ** 0.5)
            for reach, own in zip(self.reach, chance, strict=True)
        ]
        se = most(self.se - sum(self.doubt) / (2 * Z_95), 0)
        value, (se, below, above) = add(self.value), (add(each**2) ** 0.5 for each in (se, *chance))
        return Estimate(value, se, value - below, value + above).doubted(*shared)

    def each(self) -> list["Estimate | None"]:
        """The entries of a table, with None for those that are withheld."""
        flat = self.mapped(lambda field: np.ravel(field).tolist())
        entries = zip(flat.value, flat.se, flat.low, flat.high, *flat.doubt, strict=True)
        return [
            Estimate(x[0], x[1], x[2], x[3], None, x[4:]) if x[0] == x[0] else None for x in entries
        ]

    def to_ends(self) -> dict[str, Any]:
        """The value, its error and its interval."""
        return {"value": self.value, "se": self.se, "low": self.low, "high": self.high}

    def to_ends_and_doubt(self) -> dict[str, Any]:
        """With what `combine` needs in order to add such figures."""
        return {**self.to_ends(), "doubt": list(self.doubt)}

    def to_dict(self) -> dict[str, float | str]:
        """As it appears in JSON."""
        exact = {} if self.exact is None else {"exact": fraction_text(self.exact)}
        by_chance = dict(zip(("chance_low", "chance_high"), self.chance_interval, strict=True))
        return {"value": self.value, **exact, **self.to_ends(), **by_chance}


def fraction_text(number: Fraction) -> str:
    """a/b. Decimal has no limit on the digits that it will print, where int has."""
    numerator, denominator = (f"{Decimal(part):f}" for part in number.as_integer_ratio())
    return numerator if denominator == "1" else f"{numerator}/{denominator}"
