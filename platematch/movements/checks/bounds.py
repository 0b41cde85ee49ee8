"""Withhold the journeys that the traffic could not have made."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from platematch.core.survey import listed
from platematch.losses.bounds import is_impossible, withheld
from platematch.movements.record import JourneyRecord


def possible(record: JourneyRecord) -> JourneyRecord:
    """An impossible figure loses its `expanded`. With an impossible total, nothing is given."""
    passed, names = {site.name: site.passed for site in record.sites}, []
    traffic = min(sum(map(passed.__getitem__, x)) for x in (record.origins, record.destinations))
    parts = (record.total, *(band.expanded for band in record.bands))
    if any(is_impossible(each.value, traffic) for each in parts):
        notice = withheld(
            f"The total, {record.total.value:,.0f}, is", record.misreads, record.sites
        )
        raise ValueError(notice.message)

    def checked(figures: Sequence[Any]) -> list[Any]:
        kept = list(figures)
        for at, each in enumerate(kept):
            most = min(passed.get(site, traffic) for site in each.sites)
            if each.expanded and is_impossible(each.expanded.value, most):
                kept[at] = replace(each, expanded=None)
                names.append(" to ".join(each.sites))
        return kept

    tables = ("movements", "by_period", "by_class", "routes")
    changes: dict[str, Any] = {name: checked(getattr(record, name)) for name in tables}
    what = f"Figures for {listed(list(dict.fromkeys(names)), 6)} are"
    notices = [withheld(what, record.misreads, record.sites)] * bool(names)
    return replace(record, **changes, warnings=[*notices, *record.warnings])
