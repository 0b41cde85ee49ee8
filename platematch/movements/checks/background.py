"""Check the plate model against the times: chance matches come at every lag, and journeys do not.

A plate that many vehicles share, such as a town's prefix, looks in a tally like one busy vehicle.
But one vehicle cannot be seen again at every site after every length of time.
"""

from dataclasses import replace
from itertools import product

import numpy as np

from platematch.core.arrays import Floats, Ints
from platematch.core.survey import Notice
from platematch.movements.plates import Plates
from platematch.movements.walking.chains import Stop
from platematch.movements.walking.timeline import Timeline

_MOST_SIGHTINGS, _MOST_SITES = 20_000, 5  # enough to see a doubling, and quick
_BAND_RATIO = 4  # of each band's longest lag to its shortest
_TELLING = 10  # matches that a band would hold, were they as common there as elsewhere
_EXCESS = 1.3  # the other checks already allow for less than this
_NOISE_Z = 2  # one band that is this clearly below the excess clears the model
_QUIET = 0.25  # of the bands are taken to hold no journeys, at the least
_BUSY = 12  # sightings of a plate; vehicles that return at any time of day seldom make so many
_MARGIN = 1.5  # the plates that are most shared also hide the most journeys


def checked_by_times(plates: Plates, line: Timeline, same_pass: float, are_whole: bool) -> Plates:
    """With more doubt, if even the quietest lags hold more matches than the model allows."""
    model = plates.model
    if not model.p2 or are_whole or not _is_led_by_busy_plates(line):
        return plates
    matches, pairs = _by_band(line, max(same_pass, line.tick))
    expected = pairs * (model.p2 if model.groups else float(plates.shares[line.plate].mean()))
    usual = max(float(np.median(matches / expected)), 1.0) if len(pairs) else 1.0
    factor = _excess(matches, expected, usual)
    if factor > usual:  # that makes thinner bands telling too, and it must hold in those as well
        factor = _excess(matches, expected, factor)
    if factor < _EXCESS:
        return plates
    doubt = replace(model.doubt, most=max(model.doubt.most, _MARGIN * factor))
    message = (
        f"Plates match about {float(f'{factor:.2g}'):,g} times as often as the model expects, at "
        "every site and after any length of time, so many vehicles share a few plates. The "
        "intervals allow for that. Record a more varied part of the plate, such as its end."
    )
    warnings = [*plates.warnings, Notice("shared_plates", message)]
    return replace(plates, model=replace(model, doubt=doubt), warnings=warnings)


def _is_led_by_busy_plates(line: Timeline) -> bool:
    """Whether most pairs of sightings that match are of plates that are seen again and again."""
    counts = np.bincount(line.plate).astype(np.float64)
    pairs = counts * (counts - 1)
    return bool(pairs[counts > _BUSY].sum() > pairs.sum() / 2)


def _excess(matches: Floats, expected: Floats, supposed: float) -> float:
    """Matches over those expected in the quiet bands, or 0 if any band clears the model."""
    is_telling = expected * supposed >= _TELLING
    matches, expected = matches[is_telling], expected[is_telling]
    if not len(matches) or np.min((matches + _NOISE_Z * np.sqrt(matches + 1)) / expected) < _EXCESS:
        return 0.0
    return float(np.quantile(matches / expected, _QUIET))


def _by_band(line: Timeline, shortest: float) -> tuple[Floats, Floats]:
    """For each two of the busiest sites and each band of lags: the matches, and all the pairs."""
    step = len(line.time) // _MOST_SIGHTINGS + 1
    site, plate = line.site[::step], line.plate[::step]
    time: Ints = np.rint(line.time[::step] * 1000).astype(np.int64)
    busiest = np.argsort(-np.bincount(site), kind="stable")[:_MOST_SITES]
    stops = [Stop(time[site == each], plate[site == each]) for each in busiest]
    edges = [int(shortest * 1000)]
    while edges[-1] < time[-1]:
        edges.append(edges[-1] * _BAND_RATIO)
    counts = [np.zeros((2, 0))]
    for here, there in product(stops, repeat=2):
        lags = here.time + np.array(edges)[:, None]
        counts.append(np.diff(there.seen_by(here.plate, lags), axis=1))
    matches, pairs = np.hstack(counts)
    return matches[pairs > 0], pairs[pairs > 0]
