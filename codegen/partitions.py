"""M_n, the set of all types of match, and its partial order (the paper's sections 3 to 5)."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, combinations
from typing import Literal

from more_itertools import set_partitions

Block = tuple[int, ...]
Partition = tuple[Block, ...]
Shape = tuple[int, ...]


def canonical(blocks: Iterable[Iterable[int]]) -> Partition:
    """Write a partition in its one standard form: large blocks first, then by lowest site."""
    return tuple(sorted((tuple(sorted(block)) for block in blocks), key=lambda b: (-len(b), b)))


def as_shape(sizes: Iterable[int]) -> Shape:
    """Put block sizes in their standard order, largest first."""
    return tuple(sorted(sizes, reverse=True))


def shape_of(partition: Iterable[Sequence[int]]) -> Shape:
    """The block sizes of a partition."""
    return as_shape(map(len, partition))


def shape_order(shape: Shape) -> tuple[int, int, list[int]]:
    """Sort key under which a shape follows every shape made by merging its blocks."""
    return sum(shape), len(shape), [-size for size in shape]


@cache
def shapes(sites: int) -> tuple[Shape, ...]:
    """Every shape of M_n, the one-block shape first."""
    if sites == 0:
        return ((),)
    found = {
        as_shape((size, *rest)) for size in range(1, sites + 1) for rest in shapes(sites - size)
    }
    return tuple(sorted(found, key=shape_order))


def subsets(sites: int) -> list[Block]:
    """The non-empty subsets of sites 1 to n, smallest first."""
    numbers = range(1, sites + 1)
    return [subset for size in numbers for subset in combinations(numbers, size)]


@cache
def match_types(sites: int) -> tuple[Partition, ...]:
    """M_n, from the true match A_n up to the type in which nothing matches."""
    if sites < 1:
        raise ValueError(f"M_n needs at least one site, not {sites}")
    found = map(canonical, set_partitions(range(1, sites + 1)))
    return tuple(sorted(found, key=lambda partition: (shape_order(shape_of(partition)), partition)))


def classify(observations: Iterable[Hashable]) -> Partition:
    """C(y): the partition that groups the sites at which a tuple's observations are equal."""
    blocks: dict[Hashable, list[int]] = {}
    for site, observation in enumerate(observations, start=1):
        blocks.setdefault(observation, []).append(site)
    return canonical(blocks.values())


def below(partition: Partition) -> Iterator[Partition]:
    """Every type strictly below this one: those made by merging some of its blocks."""
    for grouping in set_partitions(partition):
        if len(grouping) < len(partition):
            yield canonical(chain.from_iterable(group) for group in grouping)


def compare(
    first: Iterable[Iterable[int]], second: Iterable[Iterable[int]]
) -> Literal["equal", "above", "below", "incomparable"]:
    """Where `first` stands to `second` in the paper's order, in which A_n is lowest.

    Recording only part of each plate can turn a type into one below it, never one above.
    """
    one, other = canonical(first), canonical(second)
    everyone = list(range(1, sum(map(len, one)) + 1))
    for partition in (one, other):
        if sorted(chain.from_iterable(partition)) != everyone or not all(partition):
            raise ValueError(f"{partition} is not a partition of sites 1 to {len(everyone)}")
    if one == other:
        return "equal"
    if _refines(one, other):
        return "above"
    return "below" if _refines(other, one) else "incomparable"


def _refines(fine: Partition, coarse: Partition) -> bool:
    return all(any(set(block) <= set(larger) for larger in coarse) for block in fine)


def label(partition: Partition) -> str:
    """A partition as it is printed, such as 12|3."""
    return "|".join("".join(map(str, block)) for block in sorted(partition))
