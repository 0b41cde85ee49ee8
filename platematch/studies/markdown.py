"""Markdown for the study pages."""

import textwrap
from collections.abc import Iterable, Sequence


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table whose first column names each row."""
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [header, rule, *rows])


def page(command: str, *blocks: str) -> str:
    """Headings, tables and wrapped paragraphs, under a banner that names their source."""
    wrapped = (
        b if b.startswith(("#", "|")) else textwrap.fill(b, 100, break_on_hyphens=False)
        for b in blocks
    )
    return f"<!-- Made by `{command}`. Do not edit. -->\n" + "\n\n".join(wrapped) + "\n"
