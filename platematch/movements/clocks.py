"""Notice a site whose clock is out, from journeys that are lopsided or impossibly quick."""

import shlex
from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import median

import numpy as np

from platematch.arrays import Floats
from platematch.movements.durations import JourneyTimes
from platematch.periods import MINUTE, duration_text
from platematch.survey import Notice

Timed = Mapping[tuple[int, int], tuple[float, JourneyTimes]]  # journeys and times, by their sites

_SMALLEST = 45  # seconds
_LOPSIDED = 0.25  # of the journey time; tidal traffic alone can come near this
_POINTS = 200
_MOST_PAIRS = 500


def clock_warning(timed: Timed, sites: Sequence[str], roles: Floats, tick: float) -> Notice | None:
    """`roles` is negative for a site that was named as an entry, and positive for an exit."""
    pairs = sorted({tuple(sorted(pair)) for pair in timed if pair[0] != pair[1]})[:_MOST_PAIRS]
    lags = {(a, b): _signed_lags(timed, a, b) for a, b in pairs}
    directions = _directions(lags, roles)
    ahead: dict[int, list[float]] = defaultdict(list)
    for (a, b), signed in lags.items():
        seen = _centre(signed)
        if seen is None:
            seen = _overlap(signed, directions[a, b], bool(roles[a] or roles[b]), tick)
        ahead[b].append(seen * (abs(seen) >= max(_SMALLEST, tick)))
        ahead[a].append(-ahead[b][-1])

    def agreement(site: int) -> tuple[float, float, int]:
        signs = np.sign(ahead[site])
        return abs(signs.sum()), abs(signs.mean()), site

    site = max(ahead, key=agreement, default=None)
    if site is None or not (count := agreement(site)[0]):
        return None
    is_two_way = all(_centre(s) is not None for pair, s in lags.items() if site in pair)
    if count < (0.6 if is_two_way else 0.3) * len(ahead[site]):
        return None
    offset = median(each for each in ahead[site] if each)
    offset = round(offset / (unit := MINUTE if abs(offset) > 90 else 15)) * unit
    if not offset:
        return None
    option = shlex.quote(f"{sites[site]}={duration_text(-offset)}")
    amount = f"{'about' if is_two_way else 'at least'} {duration_text(abs(offset))}"
    return Notice(
        "clock",
        f"The clock at {sites[site]!r} seems to be {amount} {'fast' if offset > 0 else 'slow'} "
        f"beside the others: its journeys are {'lopsided' if is_two_way else 'impossibly quick'}. "
        f"If so, give --clock-offset {option}.",
    )


def _signed_lags(timed: Timed, a: int, b: int) -> Floats:
    """Quantiles of the time at b less the time at a, over the journeys both ways."""
    ways = [(*timed[pair], sign) for pair, sign in (((b, a), -1), ((a, b), 1)) if pair in timed]
    lags = np.concatenate([sign * times.percentiles for _, times, sign in ways])
    weights = np.concatenate([np.full(len(t.percentiles), max(n, 1)) for n, t, _ in ways])
    order = np.argsort(lags)
    done = np.cumsum(weights[order]) / weights.sum()
    return np.asarray(lags[order][np.searchsorted(done, (np.arange(_POINTS) + 0.5) / _POINTS)])


def _centre(signed: Floats) -> float | None:
    """Traffic both ways makes two humps, which lie evenly about the clocks' difference."""
    inner, reach = signed[_POINTS // 8 : -_POINTS // 8], _POINTS // 50
    gaps = inner[reach:] - inner[:-reach]
    split = _POINTS // 8 + int(gaps.argmax()) + reach // 2
    humps = signed[:split], signed[split:]
    spread = max(float(np.ptp(np.quantile(hump, [0.25, 0.75]))) for hump in humps)
    if gaps.max() < 1.5 * spread or not gaps.max():
        return None
    # Traffic can slow the typical journey one way. A clock moves the quickest ones just as far.
    back, forth = (
        np.quantile(hump, at) for hump, at in zip(humps, ([0.5, 0.9], [0.5, 0.1]), strict=True)
    )
    typical, quickest = ((back + forth) / 2).tolist()
    is_lopsided = min(abs(typical), abs(quickest)) > _LOPSIDED * (forth[0] - back[0]) / 2
    return float(typical) if is_lopsided and typical * quickest > 0 else 0.0


def _directions(
    lags: Mapping[tuple[int, int], Floats], roles: Floats
) -> dict[tuple[int, int], int]:
    """1 if traffic should run from a to b, going by their roles, or by their other journeys."""
    seen = {pair: np.sign(signed[_POINTS // 2]) for pair, signed in lags.items()}
    arriving = np.zeros(len(roles))
    for (a, b), sign in seen.items():
        arriving[[a, b]] += -sign, sign
    return {
        (a, b): 1
        if (roles[b] - roles[a] or arriving[b] - arriving[a] - 2 * sign or sign) >= 0
        else -1
        for (a, b), sign in seen.items()
    }


def _overlap(signed: Floats, direction: int, is_known: bool, tick: float) -> float:
    """How far b's clock must be ahead, if no one-way journey is to end before it starts."""
    lags = np.sort(signed * direction)
    backwards = np.mean(lags < -tick)
    reach = max(np.ptp(np.quantile(lags, [0.25, 0.75])) / 4, tick)
    before, near_zero, after = np.histogram(lags, reach * np.array([-3, -1, 1, 3]))[0] / len(lags)
    # Journeys the other way are just traffic, unless they run on into the rest through zero.
    runs_on = near_zero >= max(0.03, 0.8 * min(before, after))
    if backwards < 0.03 or not (runs_on or (is_known and backwards > 0.9)):
        return 0.0
    return float(lags[_POINTS // 100] * direction)
