"""Where simulated vehicles get their plates."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from platematch.core.arrays import Floats, Ints, Texts
from platematch.reading.share_lists import ShareList, read_shares
from platematch.simulation.registers import Register

YEAR_LETTERS = "YXWVTSRPNMLKJHGFEDCBA"  # of British prefix plates, newest first
_NUMBERS = 999


@dataclass(frozen=True, eq=False)
class Fleet:
    """The distribution from which vehicles draw their partial plates."""

    classes: int
    shares: Floats | None = None  # None if flat
    plates: Texts | None = None  # sorted; None for zero-padded numbers

    @staticmethod
    def of(
        classes: int | None = None, year_letters: float | None = None, shares: Any = None
    ) -> "Fleet":
        """Flat; or three digits after a year letter whose share falls each year; or listed."""
        if [classes is None, year_letters is None, shares is None].count(False) != 1:
            raise ValueError("give exactly one of classes, year_letters and shares")
        if classes is not None:
            if not isinstance(classes, int | np.integer) or not 2 <= classes <= 10**18:
                raise ValueError(f"classes must be a whole number from 2 to 10^18, not {classes!r}")
            return Fleet(int(classes))
        if year_letters is not None:
            if not 0 < year_letters <= 1:
                raise ValueError(
                    f"the yearly fall in share must be above 0 and at most 1, not {year_letters}"
                )
            plates = [f"{letter}{n:03}" for letter in YEAR_LETTERS for n in range(1, _NUMBERS + 1)]
            return Fleet._listed(
                plates, np.repeat(year_letters ** np.arange(len(YEAR_LETTERS)), _NUMBERS)
            )
        listing = read_shares(shares)
        return Fleet._listed(listing.plates, np.array(listing.weights, dtype=np.float64))

    @staticmethod
    def _listed(plates: Sequence[str] | None, weights: Floats) -> "Fleet":
        if np.count_nonzero(weights) < 2:
            raise ValueError("the shares must give a share to at least two plates")
        if plates is None:
            return Fleet(len(weights), weights / weights.sum())
        order = np.argsort(plates)
        return Fleet(
            len(weights), weights[order] / weights.sum(), np.array(plates, dtype=object)[order]
        )

    def true_model(self) -> dict[str, Any]:
        """The keyword that gives `analyse` this very distribution."""
        if self.shares is None:
            return {"classes": self.classes}
        plates = self.text(np.arange(self.classes)).tolist()
        return {"shares": ShareList("the simulated fleet", plates, self.shares.tolist())}

    def draw(self, vehicles: int, random: np.random.Generator) -> Ints:
        """The class of each vehicle's plate."""
        if self.shares is None:
            return random.integers(self.classes, size=vehicles)
        return random.choice(self.classes, size=vehicles, p=self.shares)

    def text(self, classes: Ints) -> Texts:
        """The plates of these classes."""
        if self.plates is not None:
            return self.plates[classes]
        width = len(str(self.classes - 1))
        return np.array([f"{number:0{width}}" for number in classes.tolist()], dtype=object)


def plate_source(
    classes: int | None = None,
    year_letters: float | None = None,
    shares: Any = None,
    register: str | None = None,
    keep: str | None = None,
) -> Fleet | Register:
    """Where vehicles get their plates: independent draws from a fleet, or a register."""
    if register is None and keep is not None:
        raise ValueError("--keep goes with --register; other simulated plates are partial already")
    if register is None:
        return Fleet.of(classes, year_letters, shares)
    if any(other is not None for other in (classes, year_letters, shares)):
        raise ValueError("give a register or one of classes, year_letters and shares, not both")
    return Register(register, keep)
