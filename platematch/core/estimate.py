"""An estimate with its error."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import hypot
from statistics import NormalDist

Z_95 = NormalDist().inv_cdf(0.975)


@dataclass(frozen=True)
class Estimate:
    """A number of vehicles. `low` and `high` bound a 95% interval. Nothing is clipped at zero."""

    value: float
    se: float
    low: float
    high: float
    exact: Fraction | None = None
    doubt: tuple[float, float] = (0.0, 0.0)  # how much of each side is doubt, and not chance

    @staticmethod
    def around(
        value: float, se: float, below: float | None = None, above: float | None = None
    ) -> "Estimate":
        """An interval that reaches this far each way, or a normal one."""
        # False matches come in whole vehicles. Without this allowance, small errors are missed.
        allowance = min(0.5, 3 * se)
        below, above = (Z_95 * se if reach is None else max(reach, 0) for reach in (below, above))
        return Estimate(value, se, value - below - allowance, value + above + allowance)

    def widened(self, extra_se: float) -> "Estimate":
        """With a further, independent error."""
        if not extra_se:
            return self
        return Estimate(
            self.value,
            hypot(self.se, extra_se),
            self.value - hypot(self.value - self.low, Z_95 * extra_se),
            self.value + hypot(self.high - self.value, Z_95 * extra_se),
            self.exact,
            self.doubt,
        )

    @property
    def chance_interval(self) -> tuple[float, float]:
        """The interval as it would be, were the plate model exactly right."""
        return self.low + self.doubt[0], self.high - self.doubt[1]

    def doubted(self, below: float, above: float) -> "Estimate":
        """With an independent doubt that reaches this far each way."""
        low = self.value - hypot(self.value - self.low, below)
        return self.reaching(low, self.value + hypot(self.high - self.value, above))

    def reaching(self, low: float, high: float) -> "Estimate":
        """Stretched by doubt to take in these ends. The standard error grows with the width."""
        below, above = max(self.low - low, 0.0), max(high - self.high, 0.0)
        if max(below, above) < 1e-9:
            return self
        se = self.se + (below + above) / (2 * Z_95)
        doubt = self.doubt[0] + below, self.doubt[1] + above
        return Estimate(self.value, se, self.low - below, self.high + above, self.exact, doubt)

    def taking_in(self, rival: "Estimate", unless_within: float = 0.0) -> "Estimate":
        """Stretched over another estimate, unless that is within so many standard errors."""
        is_alike = abs(rival.value - self.value) < unless_within * self.se
        return self if is_alike else self.reaching(rival.low, rival.high)

    def scaled(self, factor: float) -> "Estimate":
        """Everything multiplied by a positive number."""
        value, se, low, high = (
            each * factor for each in (self.value, self.se, self.low, self.high)
        )
        return Estimate(
            value, se, low, high, doubt=(self.doubt[0] * factor, self.doubt[1] * factor)
        )

    def moved_to(self, value: float) -> "Estimate":
        """The same errors about another value."""
        shift = value - self.value
        return Estimate(value, self.se, self.low + shift, self.high + shift, None, self.doubt)

    def to_ends(self) -> dict[str, float]:
        """The value, its error and its interval."""
        return {"value": self.value, "se": self.se, "low": self.low, "high": self.high}

    def to_dict(self) -> dict[str, float | str]:
        """As it appears in JSON."""
        exact = {} if self.exact is None else {"exact": fraction_text(self.exact)}
        ends = {"se": self.se, "low": self.low, "high": self.high}
        by_chance = dict(zip(("chance_low", "chance_high"), self.chance_interval, strict=True))
        return {"value": self.value, **exact, **ends, **by_chance}


def fraction_text(number: Fraction) -> str:
    """a/b. Decimal has no limit on the digits that it will print, where int has."""
    numerator, denominator = (f"{Decimal(part):f}" for part in number.as_integer_ratio())
    return numerator if denominator == "1" else f"{numerator}/{denominator}"
