"""The rate of misreads at each site, and the reading of rates that are stated."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Real
from typing import Any

from generated import read_number
from platematch.survey import find_sites, listed

_HIGHEST = 0.5


@dataclass(frozen=True)
class Misreads:
    """The chance that a read is wrong, with its 95% interval."""

    source: str  # "stated" or "measured"
    rate: float
    low: float
    high: float
    by_site: Sequence[float]
    is_evident: bool  # so that the corrected figure is the one to use
    by_kind: Mapping[str, float] = field(default_factory=dict)  # shares of all reads
    confusions: Sequence[tuple[str, str]] = ()  # characters often read for each other
    worst_site: int | None = None  # one that misreads far more than the rest
    seen_share: float = 0.0  # how much of the loss at all sites was counted, and not inferred

    def odds(self, rate: float | None = None) -> list[float]:
        """Misreads over correct reads at each site, if the rate over them all were this."""
        overall = self.rate if rate is None else rate
        scaled = (each * overall / self.rate if self.rate else overall for each in self.by_site)
        return [min(each, 0.9) / (1 - min(each, 0.9)) for each in scaled]

    def to_dict(self) -> dict[str, Any]:
        """As it appears in JSON."""
        return {
            "source": self.source,
            "evident": self.is_evident,
            "rate": self.rate,
            "low": self.low,
            "high": self.high,
            "by_site": list(self.by_site),
            "by_kind": dict(self.by_kind),
            "confused": list(map(list, self.confusions)),
        }


def stated_misreads(given: Any, sites: Sequence[str]) -> Misreads:
    """From one rate, or a list or mapping with one for each site. "3%" and 0.03 are the same."""
    rates = stated_rates(given, sites)
    mean = sum(rates) / len(rates)
    return Misreads("stated", mean, mean, mean, rates, is_evident=mean > 0)


def stated_rates(given: Any, sites: Sequence[str]) -> list[float]:
    """A rate for each site. Text may list them, as "2%,5%" or "North=2%,South=5%"."""
    if isinstance(given, str) and ("," in given or "=" in given):
        items = [item.rpartition("=") for item in next(csv.reader([given], skipinitialspace=True))]
        given = {name: rate for name, _, rate in items} if "=" in given else [i[2] for i in items]
    if isinstance(given, str | Real | Decimal):
        return [_rate(given)] * len(sites)
    if isinstance(given, Mapping):
        by_site = dict(zip(find_sites(list(given), sites), map(_rate, given.values()), strict=True))
        if missing := [name for index, name in enumerate(sites) if index not in by_site]:
            raise ValueError(f"give a misread rate for every site; {listed(missing)} lack one")
        return [by_site[index] for index in range(len(sites))]
    if not isinstance(given, Iterable):
        raise TypeError(f"misread_rate must be a number, a list or a mapping, not {given!r}")
    rates = list(map(_rate, given))
    if len(rates) != len(sites):
        raise ValueError(f"{len(rates)} misread rates were given for {len(sites)} sites")
    return rates


def _rate(given: Any) -> float:
    text = str(given).strip()
    try:
        rate = float(read_number(text.removesuffix("%"), "it") / (100 if text.endswith("%") else 1))
    except (ValueError, OverflowError):
        rate = -1
    if not 0 <= rate < _HIGHEST:
        raise ValueError(
            f"a misread rate must be from 0 to under {_HIGHEST:.0%}, written like 3% or 0.03; not "
            f"{text[:30]!r}"
        )
    return rate
