"""The headline for flat plates, from the generated functions that the audit vouches for."""

import numpy as np

import generated
from platematch.core.arrays import Ints
from platematch.models.shares import Shares

_MOST_PLATES = 200_000  # they take a second in plain Python; the tests show that numpy agrees


def audited_headline(plates: Ints, shares: Shares | None) -> tuple[float, float] | None:
    """The vehicles at every site and their variance, from the plates seen at each set of sites."""
    if not shares or len(shares.values) > 1 or shares.possible % 1 or plates.sum() > _MOST_PLATES:
        return None
    try:
        module = generated.for_sites(len(plates).bit_length() - 1)
    except ValueError:
        return None
    patterns, classes = np.repeat(np.arange(len(plates)), plates), int(shares.possible)
    sites = [np.flatnonzero(patterns >> site & 1).tolist() for site in range(module.SITES)]
    functions = module.estimate_occupancy, module.occupancy_variance
    value, variance = (function(sites, classes=classes) for function in functions)
    return value, variance
