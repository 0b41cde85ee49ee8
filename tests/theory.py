"""The variance of the tuple estimators for flat plates, to leading order, by a recurrence."""

from functools import cache
from math import sqrt


def tuple_spread(design, classes):
    sites = len(design.sizes)
    routes = [(sum(1 << (s - 1) for s in route), n) for route, n in design.every_route()]
    true = [sum(n for route, n in routes if route & mask == mask) for mask in range(1 << sites)]

    def parts(mask):
        return [part for part in range(1, mask + 1) if part & mask == part]

    @cache
    def g(a, b):
        if not a or not b:
            return float(a == b)
        with_lowest = [x for x in parts(a) if x & a & -a]
        return sum(true[x | y] / classes * g(a ^ x, b ^ y) for x in with_lowest for y in parts(b))

    everywhere = (1 << sites) - 1
    return sqrt(classes * g(everywhere, everywhere) - true[everywhere])
