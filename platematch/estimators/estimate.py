"""An estimate with its error."""

from dataclasses import dataclass, replace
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
        return replace(
            self,
            se=hypot(self.se, extra_se),
            low=self.value - hypot(self.value - self.low, Z_95 * extra_se),
            high=self.value + hypot(self.high - self.value, Z_95 * extra_se),
        )

    def to_dict(self) -> dict[str, float | str]:
        """As it appears in JSON."""
        exact = {} if self.exact is None else {"exact": fraction_text(self.exact)}
        return {"value": self.value, **exact, "se": self.se, "low": self.low, "high": self.high}


def fraction_text(number: Fraction) -> str:
    """a/b. Decimal has no limit on the digits that it will print, where int has."""
    numerator, denominator = (f"{Decimal(part):f}" for part in number.as_integer_ratio())
    return numerator if denominator == "1" else f"{numerator}/{denominator}"
