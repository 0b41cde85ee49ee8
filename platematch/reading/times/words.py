"""Account for every word in a cell, in one language."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, groupby, product
from typing import Any, NamedTuple

from platematch.reading.times.names import (
    FILLER,
    HALF,
    MONTH,
    OFFSET,
    WEEKDAY,
    ZONE,
    Meaning,
    Vocabulary,
    is_letter,
    key_of,
    vocabularies,
)

_MOST_WORDS = 12  # in one cell; more are prose


class Words(NamedTuple):
    """What a cell's words say."""

    month: int | None = None
    weekday: int | None = None
    halves: tuple[tuple[int, int], ...] = ()  # one, or two for a block of time
    zone: str | None = None
    offset: float | None = None


@lru_cache(maxsize=4096)
def readings_of(gaps: tuple[str, ...], tier: int) -> dict[Words, int]:
    """Each way to understand the text between a cell's numbers, and its cost."""
    tokens = [
        [key_of("".join(run)) for is_word, run in groupby(g, is_letter) if is_word] for g in gaps
    ]
    found: dict[Words, int] = {}
    if sum(map(len, tokens)) > _MOST_WORDS:
        return found
    for vocabulary in vocabularies(tier):
        for parts in product(*(list(_meanings(each, vocabulary)) for each in tokens)):
            meanings = [meaning for part in parts for meaning in part]
            if (words := _combined(meanings)) is not None:
                cost = sum(meaning.cost for meaning in meanings)
                found[words] = min(cost, found.get(words, cost))
    return found


def _meanings(tokens: Sequence[str], vocabulary: Vocabulary) -> Iterator[tuple[Meaning, ...]]:
    """A name may run over several tokens. In scripts with no capitals, a token may hold several."""
    text, edges = "".join(tokens), set(accumulate(map(len, tokens)))
    edges |= {
        at for at in range(1, len(text)) if not (text[at].islower() and text[at - 1].islower())
    }

    def onward(start: int) -> Iterator[tuple[Meaning, ...]]:
        if start == len(text):
            yield ()
        for end in (edge for edge in edges if edge > start):
            for meaning in vocabulary.get(text[start:end], ()):
                yield from ((meaning, *rest) for rest in onward(end))

    return onward(0)


def _combined(meanings: Sequence[Meaning]) -> Words | None:
    def values(role: str) -> list[Any]:
        return [meaning.value for meaning in meanings if meaning.role == role != FILLER]

    months, weekdays, zones, offsets = (values(role) for role in (MONTH, WEEKDAY, ZONE, OFFSET))
    if max(len(months), len(weekdays), len(zones) + len(set(offsets)), len(values(HALF)) - 1) > 1:
        return None
    month, weekday, zone, offset = (next(iter(x), None) for x in (months, weekdays, zones, offsets))
    return Words(month, weekday, tuple(values(HALF)), zone, offset)
