"""The offsets of time zones that cells give by name."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime, timedelta
from functools import cache
from statistics import multimode
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from platematch.core.arrays import Floats
from platematch.core.periods import HOUR

_SEASONS = (datetime(2025, 1, 15), datetime(2025, 7, 15))  # winter and summer
_NEIGHBOURING = 2 * HOUR  # the sites of one survey are no more zones apart than this


@cache
def places() -> Mapping[str, str]:
    """Names such as Europe/London, by their lower case."""
    return {name.lower(): name for name in available_timezones() if "/" in name}


def seasons_at(place: str) -> list[float]:
    """A place's standard offset, and its summer one."""
    return sorted(_offset(place, moment) for moment in _SEASONS)


def _offset(place: str, moment: datetime) -> float:
    return (ZoneInfo(place).utcoffset(moment) or timedelta()).total_seconds()


@cache
def abbreviations() -> Mapping[str, Mapping[str, float]]:
    """For each, such as CET, its offset at each place that uses it."""
    found = defaultdict[str, dict[str, float]](dict)
    for place in places().values():
        for moment in _SEASONS:
            if (name := ZoneInfo(place).tzname(moment) or "").isalpha():
                found[name][place] = _offset(place, moment)
    return dict(found)


def offsets_of(zone: str, beside: Collection[str], moments: Floats) -> Floats | float | None:
    """At these times by the zone's own clock. None if the name has several meanings."""
    if "/" in zone:
        hours, index = np.unique(np.nan_to_num(moments) // HOUR, return_inverse=True)
        local = (datetime(1970, 1, 1) + timedelta(hours=hour) for hour in hours.tolist())
        return np.array([_offset(zone, moment) for moment in local])[index]
    # IST is Irish beside GMT, and CST is American beside CDT or EST.
    own = abbreviations()[zone]
    others = [abbreviations()[n] for n in beside if n != zone and n in abbreviations()]
    sharing = {offset for place, offset in own.items() if any(place in o for o in others)}
    near = [
        offset
        for offset in own.values()
        if any(all(abs(offset - x) <= _NEIGHBOURING for x in other.values()) for other in others)
    ]
    meanings = set(own.values()), sharing, multimode(near)
    return next((min(each) for each in meanings if len(each) == 1), None)
