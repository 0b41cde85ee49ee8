"""Count stray readings: plates seen once that nearly match another. Count the controls as well.

No misread can make two plates that were each seen several times, and few make two plates seen once
at one site. Near matches of those two kinds measure what runs of plates add to chance.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from platematch.core.arrays import Floats, Ints
from platematch.misreads.edits import (
    ADDED,
    CROSSED,
    DROPPED,
    TWO_WRONG,
    Edit,
    Group,
    Spelt,
    chance_of_edit,
    edits_by_likeness,
    near_matches,
)

_RARER_VISITS = 4  # how much likelier fleets may be among plates seen once than among the rest


@dataclass(frozen=True)
class Control:
    """Near matches that misreads hardly make, in ordered pairs."""

    observed: float
    by_chance: float
    compared: float
    noise: float = 2.0  # the variance of the count over its mean; a pair counts from both sides


@dataclass(frozen=True, eq=False)
class Strays:
    """The near matches under one edit."""

    edit: Edit
    plates: Ints  # for each near match, the row of the plate that may be the true one
    sites: Ints  # where its stray reading was seen
    characters: Ints  # the true symbol and the one read, for a single wrong character
    candidates: Ints  # the rows of all the plates that could have had one
    chance: Floats  # for each candidate, that a given plate seen once is such a reading of it
    seen_once: Floats  # by site, the plates seen once that could be such readings
    visible: float  # the chance that such a misread lands on a plate that nothing else has
    once: Control
    recurring: Control
    ceiling: float  # on the near matches beyond chance, for each pair, that fleets can make
    is_mirrored: bool  # the readings are candidates in their turn


def find_strays(
    spelt: Spelt, counts: Ints, shares: Floats, two_wrong: bool = True
) -> Iterator[Strays]:
    """The near matches under every edit that the survey's plates could show."""
    is_once, site = counts.sum(axis=1) == 1, counts.argmax(axis=1)
    taken = np.minimum(shares * len(counts), 0.9)
    once = {length: group.where(is_once) for length, group in spelt.groups.items()}
    recurring = {length: group.where(~is_once) for length, group in spelt.groups.items()}
    for length in spelt.usual_lengths:
        true = spelt.groups[length]
        for edit in edits_by_likeness(length):
            read = once.get(len(edit.source))
            if read is None or not len(read.rows) or (edit.kind == TWO_WRONG and not two_wrong):
                continue
            chance = chance_of_edit(edit, true, read)
            first, second = _not_swaps(edit, true, read, *near_matches(edit, true, read))
            plates, strays = true.rows[first], read.rows[second]
            seen_once = np.bincount(site[read.rows], minlength=counts.shape[1]).astype(np.float64)
            beside = seen_once[site[true.rows]] * is_once[true.rows]
            at = edit.unlike[0] if edit.unlike else (0, 0)
            control = _recurring(edit, recurring[length], recurring[len(edit.source)])
            yield Strays(
                edit,
                plates,
                site[strays],
                np.column_stack([true.symbols[first, at[1]], read.symbols[second, at[0]]]),
                true.rows,
                chance,
                seen_once,
                (len(strays) + 1) / (float(np.sum(1 / (1 - taken[strays]))) + 1),
                Control(
                    float(np.sum(is_once[plates] & (site[plates] == site[strays]))),
                    float(chance @ beside),
                    float(beside.sum()),
                ),
                control,
                _ceiling(
                    edit,
                    control,
                    len(recurring[length].rows),
                    len(once[length].rows),
                    len(read.rows),
                ),
                len(edit.source) in spelt.usual_lengths,
            )


def _not_swaps(
    edit: Edit, true: Group, read: Group, first: Ints, second: Ints
) -> tuple[Ints, Ints]:
    """Two neighbours that changed places are two wrong characters too, and must count only once."""
    if edit.kind != TWO_WRONG or abs(edit.unlike[0][0] - edit.unlike[1][0]) != 1:
        return first, second
    places = [place for place, _ in edit.unlike]
    is_swap = (true.symbols[first][:, places] == read.symbols[second][:, places[::-1]]).all(axis=1)
    return first[~is_swap], second[~is_swap]


def _recurring(edit: Edit, true: Group, read: Group) -> Control:
    control = Control(0.0, 0.0, float(len(true.rows) * len(read.rows)))
    if not control.compared:
        return control
    chance = chance_of_edit(edit, true, read)
    found = len(near_matches(edit, true, read)[0])
    return replace(control, observed=float(found), by_chance=float(chance.sum()) * len(read.rows))


def _ceiling(edit: Edit, control: Control, recurring: int, once: int, readings: int) -> float:
    """Runs of plates do not make these edits, so what does would show in recurring plates too."""
    if edit.kind not in (CROSSED, DROPPED, ADDED) or not recurring:
        return inf
    compared = recurring * readings * recurring / max(once, 1)
    return _RARER_VISITS * (max(control.observed - control.by_chance, 0) + 1) / compared
