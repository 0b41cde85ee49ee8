"""Number the different cells of a column, without making a string for each row.

A cell is held as words of eight bytes, padded with zeros, which sort as its text does.
"""

import numpy as np
from numpy.typing import NDArray

from platematch.core.arrays import Ints, compact
from platematch.reading.cells import FIELD_LIMIT
from platematch.reading.cells.bulk import Bulk
from platematch.reading.cells.coded import Coded, IrregularFileError

Words = NDArray[np.uint64]  # a row for each word, and a column for each cell
Numbered = tuple[Words, Ints]  # some cells, and which of them each row has

PADDING = bytes(FIELD_LIMIT + 8)  # every cell is read as far as the longest
_MOST_WORDS = 3  # kept for each row; DuckDB sorts long codes in less time and memory
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # any large odd number would do
_FIRST_BYTES = np.array([2**64 - 2 ** (64 - 8 * count) for count in range(9)], np.uint64)


def packed(text: bytes, starts: Ints, ends: Ints) -> Words:
    """The cells between these places in a text, which must end with PADDING."""
    lengths = ends - starts
    if (longest := int(lengths.max(initial=1))) > FIELD_LIMIT:
        raise IrregularFileError("a cell is very long")
    from_each_byte: Words = np.ndarray(len(text) - 7, ">u8", text, strides=(1,))
    words = np.empty((-(-longest // 8), len(starts)), np.uint64)
    for word, done in zip(words, range(0, longest, 8), strict=True):
        word[:] = from_each_byte[starts + done]
        word &= _FIRST_BYTES.take(lengths - done, mode="clip")
    return words


def alike_merged(words: Words) -> Numbered:
    """A hash brings equal cells together. If two hashes clash, a cell is only listed twice."""
    hashes = words[0]
    for word in words[1:]:
        hashes = (hashes ^ hashes >> 32) * _MIXER + word
    return _runs_merged(words, np.argsort(hashes))


def _runs_merged(words: Words, order: Ints) -> Numbered:
    ordered, is_new = words.take(order, axis=1), np.ones(len(order), np.bool_)
    np.any(ordered[:, 1:] != ordered[:, :-1], axis=0, out=is_new[1:])
    codes = compact(order)
    codes[order] = np.cumsum(is_new, dtype=np.int32) - 1
    return ordered.compress(is_new, axis=1), codes


class GrowingColumn:
    """Its blocks share one buffer, since many small ones would keep their memory once freed."""

    def __init__(self) -> None:
        self.words, self.codes, self.count, self.rows = bytearray(), bytearray(), 0, 0
        self.shapes: list[tuple[int, ...]] = []

    def add(self, words: Words, codes: Ints) -> None:
        """The next block, as `alike_merged` gives it."""
        self.words += words.tobytes()
        self.codes += (codes + self.count).tobytes()
        self.shapes.append(words.shape)
        self.count += words.shape[1]
        self.rows += len(codes)
        if max(self.shapes)[0] * self.count > _MOST_WORDS * self.rows:
            raise IrregularFileError("its cells are long and varied")

    def coded(self) -> Coded[str]:
        """With its values sorted. The buffers are let go."""
        words = self._padded()
        words, number = _runs_merged(words, np.lexsort(words[::-1]))
        codes, self.codes = number[np.frombuffer(self.codes, np.int32)], bytearray()
        return Coded(Bulk(as_lines(words).split("\n")[:-1]), codes.astype(np.int64))

    def _padded(self) -> Words:
        unread, self.words = np.frombuffer(self.words, np.uint64), bytearray()
        words, at = np.zeros((max(self.shapes)[0], self.count), np.uint64), 0
        for length, count in self.shapes:
            words[:length, at : at + count] = unread[: length * count].reshape(length, count)
            unread, at = unread[length * count :], at + count
        return words


def as_lines(words: Words) -> str:
    """The cells as text, each with a newline."""
    padded = np.full((words.shape[1], 8 * len(words) + 1), ord("\n"), np.uint8)
    padded[:, :-1].view(">u8")[:] = words.T
    return padded.tobytes().translate(None, b"\0").decode()
