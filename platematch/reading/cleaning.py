"""From plates as they were written to a survey. Every reader ends here."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import compress

import numpy as np

from platematch.arrays import Flags, Ints, Texts, lengths_of
from platematch.reading.bulk import fenced, is_plain
from platematch.reading.counting import RawTally
from platematch.reading.damage import BadPlateError, refuse_damaged, restore_zeros
from platematch.reading.options import DEFAULT_UNREAD, ReadOptions
from platematch.survey import Survey

# Spaces, every kind of dash, and the invisible marks that come with pasted text.
_IGNORED = re.compile(r"[\s\-\u00ad\u200b-\u200f\u2010-\u2015\u202a-\u202e\u2060\u2212\ufeff]")
_TEXT_GUARD = re.compile(r"(?<=\0)(?:'|=\"(?=[^\0]*\"\0))|(?<=[^\0])\"(?=\0)")  # '007 and ="007"
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_COULD_BE_PLATES = ("NA", "NONE", "NULL")


def normalise(plates: Sequence[str]) -> list[str]:
    """Plates in upper case, without spaces or hyphens."""
    text = fenced(plates)
    if text.count("\0") != len(plates) + 1:
        raise BadPlateError(next(p for p in plates if "\0" in p), "holds binary data")
    if is_plain(text):
        return list(plates) if text == text.upper() else text.upper().split("\0")[1:-1]
    text = _IGNORED.sub("", unicodedata.normalize("NFKC", text).upper())
    return _TEXT_GUARD.sub("", text).split("\0")[1:-1]


def clean(
    sites: Sequence[str], raw: RawTally, options: ReadOptions, reading: Sequence[str]
) -> Survey:
    """Normalise plates, set the unread ones aside, cut to the kept part, and merge."""
    plates = normalise(raw.plates)
    placeholders = _placeholders(plates, options)
    unread = np.fromiter(map(placeholders.__contains__, plates), np.bool_, len(plates))
    if unread.any():
        refuse_damaged(list(compress(raw.plates, ~unread)))
    else:
        refuse_damaged(raw.plates)
    plates, notes, warnings = restore_zeros(plates, raw, ~unread & ~_has_wildcard(plates))

    whole = plates
    if part := options.kept_part():
        width = part.stop or -part.start
        short = int(raw.counts[~unread & (lengths_of(plates) < width)].sum())
        plates = [plate[part] for plate in plates]
        notes.append(
            f"Kept the {'first' if part.stop else 'last'} {width} characters of each plate."
        )
        if short:
            notes.append(f"{short:,} sightings had shorter plates, which were kept whole.")
    unread |= _has_wildcard(plates)

    unread_counts = raw.counts[unread].sum(axis=0)
    if unread_counts.any():
        notes.append(
            f"Set aside {unread_counts.sum():,} blank, placeholder or wildcard plates as unread."
        )
    kept = np.flatnonzero(~unread & raw.counts.any(axis=1))
    distinct, counts = _merge(np.array(plates, dtype=object), raw.counts, kept)
    return Survey(
        tuple(sites),
        distinct,
        counts,
        tuple(unread_counts.tolist()),
        (*reading, *notes),
        tuple(warnings),
        None if plates == whole else _uncut_counts(whole, raw.counts, kept, options),
    )


def _uncut_counts(whole: list[str], counts: Ints, kept: Ints, options: ReadOptions) -> Ints | None:
    """How many different plates were cut to each kept one, at each site."""
    plates, counts = _merge(np.array(whole, dtype=object), counts, kept)
    part = options.kept_part() or slice(None)
    cut = np.array([plate[part] for plate in plates], dtype=object)
    if np.array_equal(cut, plates):
        return None
    return _merge(cut, np.minimum(counts, 1), np.arange(len(cut)))[1]


def _placeholders(plates: Sequence[str], options: ReadOptions) -> set[str]:
    words = set(normalise(list(DEFAULT_UNREAD if options.unread is None else options.unread)))
    text = fenced(plates)
    if options.unread is None:
        for word in _COULD_BE_PLATES:
            # Among many plates of the same form, NA is just another plate.
            if f"\0{word}\0" in text:
                alike = sum(len(plate) == len(word) and plate.isalpha() for plate in set(plates))
                if alike >= max(10, len(plates) / 10):
                    words.remove(word)
    if not is_plain(text):
        words |= {
            p for p in plates if _SPREADSHEET_ERROR.fullmatch(p) or not any(map(str.isalnum, p))
        }
    return words | {"", *normalise(list(options.also_unread))}


def _has_wildcard(plates: Sequence[str]) -> Flags:
    text = "".join(plates)
    if not any(wildcard in text for wildcard in "?*#"):
        return np.zeros(len(plates), dtype=np.bool_)
    return np.array(["?" in plate or "*" in plate or "#" in plate for plate in plates])


def _merge(plates: Texts, counts: Ints, kept: Ints) -> tuple[Texts, Ints]:
    """Sort the kept rows by plate, so that row order cannot touch a result; add up equals."""
    order = kept[np.argsort(plates[kept], kind="stable")]
    plates, counts = plates[order], counts[order]
    starts = np.flatnonzero(np.concatenate([[True], plates[1:] != plates[:-1]])[: len(plates)])
    if len(starts) == len(plates):
        return plates, counts
    return plates[starts], np.add.reduceat(counts, starts)
