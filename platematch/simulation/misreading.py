"""Misread simulated plates, in the ways that cameras and people do."""

from collections.abc import Mapping, Sequence
from string import ascii_uppercase, digits

import numpy as np

from platematch.misreads.edits import LOOK_ALIKES

# The first four are the shares in OpenALPR's 2014 benchmark. Swaps are people's errors.
REAL_MIX = {"wrong": 46, "dropped": 18, "added": 13, "further": 24, "swapped": 4}
ONE_WRONG = {"same class": 1}  # a digit for a digit or a letter for a letter, with no look-alikes

_LOOK_ALIKE_SHARE = 0.6  # of wrong characters that have one; they lead in the benchmark


def misread(
    plates: Sequence[str],
    rate: float,
    random: np.random.Generator,
    mix: Mapping[str, int] = REAL_MIX,
) -> list[str]:
    """The plates as they were read, each wrongly with this chance."""
    read, shares = list(plates), np.array(list(mix.values())) / sum(mix.values())
    rows = np.flatnonzero(random.random(len(read)) < rate).tolist()
    for row, kind in zip(rows, random.choice(list(mix), len(rows), p=shares).tolist(), strict=True):
        while read[row] == plates[row]:
            read[row] = _edited(plates[row], kind, random)
    return read


def _edited(plate: str, kind: str, random: np.random.Generator) -> str:
    if kind == "further":
        for each in random.choice(
            ["wrong", "dropped", "added"], 2 + (random.random() < 0.3), p=[0.6, 0.23, 0.17]
        ):
            plate = _edited(plate, each, random)
        return plate
    at = int(random.integers(len(plate)))
    before, character, after = plate[:at], plate[at], plate[at + 1 :]
    alphabet = digits if character.isdigit() else ascii_uppercase
    if kind == "dropped" and len(plate) > 1:
        return before + after
    if kind == "swapped" and len(set(plate)) > 1:
        return before + after[:1] + character + after[1:]
    if kind == "added":
        at = int(random.integers(len(plate) + 1))
        return plate[:at] + alphabet[random.integers(len(alphabet))] + plate[at:]
    alike = "".join(group for group in LOOK_ALIKES if character in group)
    if kind == "wrong" and alike and random.random() < _LOOK_ALIKE_SHARE:
        alphabet = alike
    others = alphabet.replace(character, "")
    return before + others[random.integers(len(others))] + after
