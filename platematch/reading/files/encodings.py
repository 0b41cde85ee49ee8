"""Find a text file's encoding."""

import codecs
import re
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from platematch.reading.cells.headers import (
    header_key,
    is_time_header,
    place_strength,
    plate_strength,
)

_CHUNK = 1 << 20  # bytes that are read at once
_SAMPLE_LINES = 5000  # not in ASCII; more do not improve the guess
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LATIN = ["cp1252", "cp1250"]
_LATIN_LETTERS = bytes(
    [*b"\x8a\x8c\x8e\x8f\x9a\x9c\x9e\x9f\xa5\xaf\xb3\xb9\xbf", *range(0xC0, 0x100)]
)
_ALPHABETS = ["cp1251", "cp1253", "cp1255", "cp1256"]
_EAST_ASIAN = ["cp932", "gbk", "cp949", "cp950", "cp874"]
_CONTROLS = (*range(0x09), *range(0x0E, 0x1A), *range(0x1C, 0x20))  # bytes that text does not hold
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_SIGNS = b"\x80\x85\x91\x92\x93\x94\x96\x97\xa0\xa3\xb0"  # quotes, dashes and the like, in cp1252


def detect_encoding(path: Path, name: str, headings: Sequence[str] = ()) -> tuple[str, bool]:
    """The file's encoding, and whether that is a guess."""
    with path.open("rb") as file:
        head = file.read(_CHUNK)
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding, False
    # Unmarked UTF-16: separators and digits put a zero in every second byte.
    even, odd = (head[start::2].count(0) if 0 in head else 0 for start in (0, 1))
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 10:
        return ("utf-16-le" if odd > even else "utf-16-be"), False
    if any(control in head for control in _CONTROLS):
        raise ValueError(f"{name} is a binary file, not text, a workbook or Parquet")
    if _is_utf_8(path):
        return "utf-8", False
    return _by_headings(head, headings) or _guess_code_page(path, name), True


def _by_headings(head: bytes, headings: Sequence[str]) -> str:
    """The code page under which most of the headers that are not ASCII are known or were named."""
    top, named = b"\n".join(head.splitlines()[:10]), set(map(header_key, headings))

    def known(encoding: str) -> int:
        cells = re.split(r"[,;|\t\n]", top.decode(encoding, "replace"))
        foreign = (re.sub(r"[ -~]", "", cell) for cell in cells)
        return sum(header_key(c) in named for c in cells if not c.isascii()) + sum(
            bool(plate_strength(word) or place_strength(word) or is_time_header(word))
            for word in foreign
        )

    best = max([*_LATIN, *_ALPHABETS, *_EAST_ASIAN], key=known)
    return best if known(best) else ""


def _is_utf_8(path: Path) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    has_wide_characters = False
    with path.open("rb") as file:
        try:
            while chunk := file.read(_CHUNK):
                if not chunk.isascii() or decoder.getstate()[0]:
                    has_wide_characters |= not decoder.decode(chunk).isascii()
        except UnicodeDecodeError:
            return False
    # A character cut short at the end is truncated UTF-8 only if there were others.
    return has_wide_characters or not decoder.getstate()[0]


def _decodes(text: bytes, encoding: str) -> bool:
    try:
        text.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _is_latin(words: set[bytes]) -> bool:
    """Accented letters come singly, among plain ones. In other scripts they come in runs."""
    runs = [
        run for word in words for run in re.findall(rb"[\x80-\xff]+", word.translate(None, _SIGNS))
    ]
    lone = [run for run in runs if len(run) == 1 and run in _LATIN_LETTERS]
    among_plain = sum(2 * sum(byte > 127 for byte in word) <= len(word) for word in words)
    # A letter alone, as in a plate, is Latin only if there are few such, and not a whole alphabet.
    alone = sum(len(word) == 1 for word in words)
    is_worded = among_plain > 0.7 * (len(words) - alone) and len(lone) >= 0.6 * len(runs)
    return sum(map(len, words)) <= 3 or (alone <= 6 and (is_worded or len(lone) == len(runs)))


def _guess_code_page(path: Path, name: str) -> str:
    with path.open("rb") as file:
        lines = list(islice((line for line in file if not line.isascii()), _SAMPLE_LINES))
    if sum(_decodes(line, "utf-8") for line in lines) > len(lines) / 2:
        raise ValueError(f"{name} mixes UTF-8 with another encoding; save it again as UTF-8")
    sample = b"".join(lines)
    words = {word for word in _WORD.findall(sample) if not word.translate(None, _SIGNS).isascii()}
    if _is_latin(words):
        for encoding in _LATIN:
            if _decodes(sample, encoding):
                return encoding

    from charset_normalizer import from_bytes

    # Plates are too unlike prose for the detector to tell one byte a letter from two. Two-byte
    # text shows itself, when read as Cyrillic, by a jumble of cases and signs.
    read = [word.decode("cp1251", "replace") for word in words]
    tidy = sum(
        word.isalpha() and word in (word.upper(), word.lower(), word.title()) for word in read
    )
    candidates = _ALPHABETS if tidy >= 0.9 * len(read) else _EAST_ASIAN + _ALPHABETS
    # Half-width kana are rare, and are what Chinese and Korean look like when read as Japanese.
    if (
        len(re.findall("[\uff61-\uff9f]", sample.decode("cp932", "ignore")))
        > len(b"".join(words)) / 4
    ):
        candidates = [encoding for encoding in candidates if encoding != "cp932"]
    best = from_bytes(sample, cp_isolation=candidates, threshold=1).best()
    if best is None:
        raise ValueError(f"the encoding of {name} is unclear; name it, as in --encoding cp1251")
    return best.encoding
