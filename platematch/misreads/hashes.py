"""Recognise hashed plates. A misread made before hashing leaves no near match."""

import re
from statistics import fmean, median

from platematch.core.arrays import Texts
from platematch.core.near_matches import LONGEST

_SAMPLE = 500  # plates; hashes show in far fewer
_FEWEST = 20  # plates; fewer could be hexadecimal by luck
_HEXADECIMAL = 0.98  # of the plates, allowing for stray cells
_LETTERS = 0.05  # of a place; a hash has 37%, and digits that are misread as letters far fewer


def look_hashed(plates: Texts) -> bool:
    """Whether they are too long to be plates, or are hexadecimal with letters in every place."""
    sample = [plate.upper() for plate in plates[:: len(plates) // _SAMPLE + 1]]
    if not sample or median(map(len, sample)) > LONGEST:
        return bool(sample)
    in_hex = [plate for plate in sample if re.fullmatch("[0-9A-F]+", plate)]
    if len(in_hex) < max(_FEWEST, _HEXADECIMAL * len(sample)):
        return False
    places = zip(*in_hex, strict=False)
    return all(_LETTERS < fmean(map(str.isalpha, each)) < 1 for each in places)
