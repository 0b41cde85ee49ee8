"""The lengths of time in a Parquet file, which only Arrow's note of its schema tells from numbers.

The note is a FlatBuffer, laid out by Message.fbs and Schema.fbs in the Arrow format.
"""

import base64
import struct

_DURATION = 18  # in the union Type
_PER_SECOND = (1, 10**3, 10**6, 10**9)  # for each TimeUnit


def durations_in(note: bytes) -> dict[str, int]:
    """For each column of durations, its units in a second."""
    try:
        return _durations(base64.b64decode(note)[8:])  # after a marker and a length
    except (ValueError, IndexError, struct.error):
        return {}


def _durations(data: bytes) -> dict[str, int]:
    def number(kind: str, at: int) -> int:
        return int(struct.unpack_from(f"<{kind}", data, at)[0])

    def pointed(at: int) -> int:
        return at + number("I", at)

    def slot(table: int, index: int) -> int:
        """Where a table's field is, or 0 if it has its default."""
        directory, entry = table - number("i", table), 4 + 2 * index
        offset = number("H", directory + entry) if entry < number("H", directory) else 0
        return offset and table + offset

    found, fields = {}, pointed(slot(pointed(slot(pointed(0), 2)), 1))
    for index in range(number("I", fields)):
        field = pointed(fields + 4 + 4 * index)
        if data[slot(field, 2)] == _DURATION:
            name, unit = pointed(slot(field, 0)), slot(pointed(slot(field, 3)), 0)
            text = data[name + 4 : name + 4 + number("I", name)].decode()
            found[text] = _PER_SECOND[number("h", unit) if unit else 1]
    return found
