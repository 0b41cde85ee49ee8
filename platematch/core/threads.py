"""Share out work on large arrays, during which numpy lets other threads run."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_MOST_THREADS = 4  # more wait on Python itself, and each holds arrays of its own


def in_threads(work: Callable[[_Item], _Result], items: Sequence[_Item]) -> Iterator[_Result]:
    """As `map` gives, in order. Only a few results wait at once."""
    if (threads := min(len(items), os.cpu_count() or 1, _MOST_THREADS)) < 2:
        yield from map(work, items)
        return
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(threads) as pool:
        started = [pool.submit(work, item) for item in items[:threads]]
        for item in items[threads:]:
            started.append(pool.submit(work, item))
            yield started.pop(0).result()
        yield from (each.result() for each in started)
