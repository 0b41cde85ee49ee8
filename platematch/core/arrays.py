"""The numpy array types in use."""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Texts: TypeAlias = NDArray[np.object_]  # str objects: one long plate must not widen all the rest


def _for_either(of_arrays: Callable[..., Any], of_floats: Callable[..., Any]) -> Callable[..., Any]:
    """Floats stay floats, which are quicker and print plainly."""

    def apply(*values: Any) -> Any:
        has_array = np.ndarray in map(type, values)
        return reduce(of_arrays, values) if has_array else of_floats(*values)

    return apply


hypot = _for_either(np.hypot, math.hypot)
least, most = _for_either(np.minimum, min), _for_either(np.maximum, max)


def always(holds: Any) -> bool:
    """As `np.all` gives, which is slow for a single value."""
    return bool(holds.all() if isinstance(holds, np.ndarray) else holds)


def lengths_of(plates: Sequence[str] | Texts) -> Ints:
    """The number of characters in each plate."""
    return np.fromiter(map(len, plates), np.int64, len(plates))


def distinct_in(values: NDArray[Any]) -> NDArray[Any]:
    """The different values, in order. `np.unique` is slower at it, and imports `numpy.ma`."""
    ordered = np.sort(values, axis=None)
    return np.append(ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]])


def quantile(values: Any, level: float = 0.5) -> float:
    """As `np.quantile` gives, without that import."""
    below, part = divmod(level * (len(values) - 1), 1)
    pair = np.sort(values)[int(below) : int(below) + 2].tolist()
    return float(pair[0] + part * (pair[-1] - pair[0]))


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """Each index as many times as its count, and beside it 0, 1, ... up to that count."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (np.cumsum(counts) - counts)[index]


def code_points(plates: Texts, length: int) -> NDArray[np.uint32]:
    """A row of character codes for each text, cut or zero-padded to this length."""
    return plates.astype(f"U{length}").view(np.uint32).reshape(len(plates), length)


def compact(places: Ints) -> Ints:
    """In half the memory. It is for places in a log, which fit 32 bits, and not their products."""
    return places.astype(np.int32)
