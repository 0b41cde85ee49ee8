"""The figures of a car park, whether from its gates or from a beat."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from platematch.core.estimate import Estimate


@dataclass(frozen=True, eq=False)
class Parking:
    """What cannot be known is None."""

    vehicles: Estimate
    stays: Estimate
    mean_stay: Estimate | None  # seconds
    present: Sequence[tuple[str, Estimate]]
    spaces: int | None
    notes: Sequence[str]
    before: Estimate | None = None  # the stays that had begun before the survey did
    after: Estimate | None = None  # and those that had not ended when it did
    by_rounds: Sequence[Estimate] = ()  # the stays of one round, of two in a row, and so on

    @property
    def peak(self) -> tuple[str, Estimate]:
        """The time at which most were present, and how many."""
        return max(self.present, key=lambda each: each[1].value)

    @property
    def turnover(self) -> Estimate | None:
        """The stays for each space."""
        return self.stays.scaled(1 / self.spaces) if self.spaces else None

    def to_dict(self) -> dict[str, Any]:
        """As it appears in JSON."""
        names = ("vehicles", "stays", "before", "after", "mean_stay")
        rounds = [{"rounds": k, **each.to_ends()} for k, each in enumerate(self.by_rounds, 1)]
        return {
            **{name: (each := getattr(self, name)) and each.to_ends() for name in names},
            "mean_stay_seconds": self.mean_stay and self.mean_stay.value,
            "spaces": self.spaces,
            "turnover": self.turnover and self.turnover.value,
            "present": [{"time": time, **each.to_ends()} for time, each in self.present],
            "peak": {"time": self.peak[0], **self.peak[1].to_ends()},
            "by_rounds": rounds or None,
            "notes": list(filter(None, self.notes)),
        }


def read_spaces(spaces: Any) -> int | None:
    """A whole number of them, if any was given."""
    if spaces is not None and (not str(spaces).isdecimal() or not int(spaces)):
        raise ValueError(f"--spaces must be a whole number of one or more, not {spaces!r}")
    return None if spaces is None else int(spaces)
