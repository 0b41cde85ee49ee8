"""Find a text file's encoding."""

import codecs
import re
from pathlib import Path

_CHUNK = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def detect_encoding(path: Path, name: str) -> tuple[str, bool]:
    """The file's encoding, and whether that is a guess."""
    with path.open("rb") as file:
        head = file.read(_CHUNK)
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding, False
    # Unmarked UTF-16: separators and digits put a zero in every second byte.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 10:
        return ("utf-16-le" if odd > even else "utf-16-be"), False
    if _CONTROL.search(head):
        raise ValueError(f"{name} is a binary file, not text, a workbook or Parquet")
    if _is_utf_8(path):
        return "utf-8", False
    return _guess_code_page(path, name), True


def _is_utf_8(path: Path) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    with path.open("rb") as file:
        try:
            while chunk := file.read(_CHUNK):
                decoder.decode(chunk)
        except UnicodeDecodeError:
            return False
    return True  # a character cut short at the very end is reported as truncation later


def _guess_code_page(path: Path, name: str) -> str:
    with path.open("rb") as file:
        sample = b"".join(
            line for _, line in zip(range(5000), (s for s in file if not s.isascii()), strict=False)
        )
    lines = sample.splitlines()
    if any(
        not line.isascii() and line.decode("utf-8", "ignore").encode() == line for line in lines
    ):
        readable = sum(line.decode("utf-8", "ignore").encode() == line for line in lines)
        if readable > len(lines) / 2:
            raise ValueError(f"{name} mixes UTF-8 with another encoding; save it again as UTF-8")
    # Accented letters stand among plain ones. In other scripts, whole words are outside ASCII.
    words = re.findall(rb"[A-Za-z\xc0-\xff]*[\xc0-\xff][A-Za-z\xc0-\xff]*", sample)
    accented = sum(
        bool(re.search(rb"[A-Za-z]", word)) and not re.search(rb"[\x80-\xff]{2}", word)
        for word in words
    )
    is_latin = accented >= len(words) / 2 and not re.search(rb"[\x80-\xbf]{2}[\x80-\xff]", sample)
    if is_latin or len(set(words)) <= 1:
        for encoding in ("cp1252", "cp1250"):
            if sample.decode(encoding, "ignore").encode(encoding) == sample:
                return encoding

    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_OTHER_SCRIPTS, threshold=1).best()
    if best is None:
        raise ValueError(f"the encoding of {name} is unclear; name it, as in --encoding cp1251")
    return best.encoding
