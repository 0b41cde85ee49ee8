"""Lay text out in 80 columns."""

import textwrap
import unicodedata
from collections.abc import Sequence

WIDTH = 80
_NARROWEST_NAME = 10  # characters; a name cut shorter cannot be recognised


def _printable(text: str) -> str:
    """Control characters in a user's text must not reach the terminal."""
    return "".join(
        "?" if unicodedata.category(c) in ("Cc", "Cs") else c for c in " ".join(text.split())
    )


def _columns(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def _wrap(text: str, width: int) -> list[str]:
    for narrower in range(width, 0, -1):  # textwrap counts characters, and some take two columns
        lines = textwrap.wrap(_printable(text), narrower, break_on_hyphens=False)
        if all(_columns(line) <= width for line in lines):
            break
    return lines or [""]


def paragraph(text: str, bullet: str = "") -> str:
    """Wrapped text, hanging from a bullet if there is one."""
    return bullet + f"\n{' ' * len(bullet)}".join(_wrap(text, WIDTH - len(bullet)))


def table(rows: Sequence[Sequence[str]]) -> str:
    """Names on the left, wrapped if they must be, and figures aligned on the right."""
    widths = [max(_columns(row[column]) for row in rows) for column in range(len(rows[0]))]
    room = WIDTH - sum(width + 2 for width in widths[1:])
    if room < min(widths[0], _NARROWEST_NAME):  # very large figures: a sentence for each row
        labelled = ((row[0], map("{} {}".format, rows[0][1:], row[1:])) for row in rows[1:])
        return "\n".join(paragraph(f"{name}: {'; '.join(cells)}", "- ") for name, cells in labelled)
    widths[0] = min(widths[0], room)
    lines = []
    for name, *figures in rows:
        first, *rest = _wrap(name, widths[0])
        cells = (figure.rjust(width) for figure, width in zip(figures, widths[1:], strict=True))
        lines += ["  ".join([first + " " * (widths[0] - _columns(first)), *cells]).rstrip(), *rest]
    return "\n".join(lines)
