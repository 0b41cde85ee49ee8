"""Share out work on large arrays, during which numpy lets other threads run."""

import os
from collections.abc import Callable, Iterator, Sequence
from operator import call
from typing import Any, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_MOST_THREADS = 4  # more wait on Python itself, and each holds arrays of its own
_WORTH_OVERLAPPING = range(100_000, 5_000_000)  # rows; fewer gain nothing, and more need the memory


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


def at_once(
    rows: int, first: Callable[[], _Item], second: Callable[[], _Result]
) -> tuple[_Item, _Result]:
    """Two steps on so many rows, neither of which needs the other."""
    steps: list[Callable[[], Any]] = [first, second]
    one, other = in_threads(call, steps) if rows in _WORTH_OVERLAPPING else map(call, steps)
    return one, other
