"""Find plates that nearly match, by index: equal hashes once some characters are left out."""

import numpy as np
from numpy.typing import NDArray

from platematch.core.arrays import Ints, spread

Codes = NDArray[np.uint32]  # a row of character codes for each plate, all of one length
Keys = NDArray[np.uint64]

LONGEST = 12  # longer identifiers are hashes or serial numbers, not text that was read off a plate
_MULTIPLIERS = np.random.default_rng(0).integers(1 << 63, size=LONGEST + 1, dtype=np.uint64) | 1


def terms_of(codes: Codes) -> Keys:
    """What each character adds to its plate's hash. Subtracting one leaves that character out."""
    return codes.astype(np.uint64) * _MULTIPLIERS[: codes.shape[1]]


def hashes_of(codes: Codes) -> Keys:
    """A 64-bit hash of each plate."""
    return codes.astype(np.uint64) @ _MULTIPLIERS[: codes.shape[1]]


def equal_keys(first: Keys, second: Keys) -> tuple[Ints, Ints]:
    """Every pair of positions at which the two arrays hold the same key."""
    order = np.argsort(second)
    # Searching in order is much faster.
    queries = order if np.array_equal(first, second) else np.argsort(first)
    ordered, sought = second[order], first[queries]
    starts, ends = (np.searchsorted(ordered, sought, side) for side in ("left", "right"))
    query, within = spread(ends - starts)
    return queries[query], order[starts[query] + within]
