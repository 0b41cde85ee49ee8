"""Many values as one string, which is searched and rewritten far faster than each in turn."""

from collections.abc import Sequence


def fenced(values: Sequence[str]) -> str:
    """The values with a NUL on both sides of each, so that a pattern can match a whole one."""
    return "\0".join(["", *values, ""])


def is_plain(text: str) -> bool:
    """Whether a fenced string holds only ASCII letters and digits, as most surveys do."""
    return text.replace("\0", "").encode(errors="replace").isalnum()
