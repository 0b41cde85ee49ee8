"""The paper's lemmas, followed to the letter. Shares no code with the generator."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import prod


def partitions(items):
    if not items:
        return [frozenset()]
    first, found = items[0], []
    for rest in partitions(items[1:]):
        found.append(rest | {frozenset([first])})
        found += [rest - {block} | {block | {first}} for block in rest]
    return found


def strictly_below(lower, upper):
    return lower != upper and all(any(block <= other for other in lower) for block in upper)


def raw_count(sites):
    return sum(len(set(y)) == 1 for y in product(*sites))


def paper_estimate(sites, p):
    @cache
    def true_count(subset):
        types = partitions(sorted(subset))
        raw = raw_count([sites[i] for i in subset])

        def lemma_3(guess):
            @cache
            def exact(match):
                relaxed = prod(guess if block == subset else true_count(block) for block in match)
                return relaxed - sum(exact(m) for m in types if strictly_below(m, match))

            return raw - sum(p[len(m)] * exact(m) for m in types if len(m) > 1)

        # t = lemma_3(t), and the right side is linear in t.
        return Fraction(lemma_3(0)) / (1 - (lemma_3(1) - lemma_3(0)))

    return true_count(frozenset(range(len(sites))))
