"""What the user can say about how to read a survey."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from platematch.survey import site_key

DEFAULT_UNREAD = (
    "N/A", "NA", "NO READ", "NOT READ", "UNREAD", "UNREADABLE", "UNKNOWN", "NO PLATE", "MISSED",
    "MISSING", "NONE", "NULL",
)  # fmt: skip
LAYOUTS = ("long", "wide", "list")


@dataclass(frozen=True)
class ReadOptions:
    """The keyword arguments of `read_survey`. docs/input.md explains each."""

    sites: Sequence[str] | None = None
    plate_column: str | None = None
    site_columns: Sequence[str] = ()
    count_column: str | None = None
    layout: str | None = None
    header: bool | None = None
    sheets: Sequence[str] = ()
    encoding: str | None = None
    keep: str | None = None
    unread: Collection[str] | None = None
    also_unread: Collection[str] = ()

    def __post_init__(self) -> None:
        for name in ("sites", "site_columns", "sheets", "unread", "also_unread"):
            if isinstance(getattr(self, name), str):
                raise TypeError(f"{name} must be a list of names, not one string")
        if self.layout not in (None, *LAYOUTS):
            raise ValueError(f"layout must be one of {', '.join(LAYOUTS)}, not {self.layout!r}")
        self.kept_part()

    def is_placeholder(self, text: str) -> bool:
        """Whether a cell is one of the words for an unread plate, as typed."""
        words = [*(DEFAULT_UNREAD if self.unread is None else self.unread), *self.also_unread]
        return site_key(text) in map(site_key, words)

    def kept_part(self) -> slice | None:
        """The characters that `keep` retains."""
        if self.keep is None:
            return None
        found = re.fullmatch(r"(first|last):([1-9]\d*)", str(self.keep).replace(" ", "").lower())
        if not found:
            raise ValueError(f"--keep must be like first:4 or last:3, not {self.keep!r}")
        return slice(int(found[2])) if found[1] == "first" else slice(-int(found[2]), None)
