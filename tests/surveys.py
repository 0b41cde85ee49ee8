"""Small surveys that several tests read, and ways to look at what was read."""

from collections import Counter
from itertools import zip_longest

SITES = {
    "North": ["A123", "B456", "B456", "C789", "D007"],
    "Süd": ["A123", "B456", "E111"],
    "East": ["A123", "F222", "C789", "G333"],
}
LONG = [["site", "plate"], *([site, plate] for site in SITES for plate in SITES[site])]
WIDE = [list(SITES), *map(list, zip_longest(*SITES.values(), fillvalue=""))]
EXPECTED = {site: Counter(plates) for site, plates in SITES.items()}


def text(rows, delimiter=",", end="\n"):
    return "".join(delimiter.join(row) + end for row in rows)


def plates_of(survey):
    return dict(zip(survey.sites, lists_of(survey), strict=True))


def lists_of(survey):
    return [survey.plates.repeat(counts).tolist() for counts in survey.counts.T]


def tally(survey):
    return {site: Counter(plates) for site, plates in plates_of(survey).items()}


def codes(result):
    return {warning.code for warning in result.warnings}
