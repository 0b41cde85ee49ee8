"""The 28 experiments of Clegg's Tables 1 and 2, with the results printed there."""

from dataclasses import dataclass

from platematch.simulation import Design

CLASSES = 10_000


@dataclass(frozen=True)
class Printed:
    """Means and standard deviations, as the paper gives them."""

    raw_mean: float
    raw_spread: float
    mean: float
    spread: float


@dataclass(frozen=True)
class Experiment:
    """One row of a table. 1.14 is Table 1, row 14."""

    name: str
    design: Design
    printed: Printed
    printed_runs: int


# The size of every site; then the vehicles whose route is exactly sites 1 to 2, 1 to 3, and so on.
_TABLE_1 = (
    (1000, (10,), Printed(111.4, 8.5, 11.4, 8.5)),
    (2000, (10,), Printed(411.8, 19.5, 11.8, 19.5)),
    (1000, (100,), Printed(199.2, 12.0, 99.2, 12.0)),
    (1000, (200,), Printed(302.3, 7.7, 202.3, 7.7)),
    (1000, (500,), Printed(596.6, 12.3, 496.7, 12.3)),
    (1000, (0, 10), Printed(21.9, 4.6, 9.3, 3.3)),
    (1000, (500, 10), Printed(73.8, 7.5, 10.2, 6.2)),
    (1000, (100, 100), Printed(152.1, 8.5, 101.9, 7.5)),
    (1000, (500, 250), Printed(388.3, 22.7, 253.2, 20.1)),
    (1000, (0, 500), Printed(667.2, 24.9, 506.0, 22.3)),
    (1000, (0, 0, 100), Printed(154.6, 26.6, 104.0, 22.6)),
    (1000, (100, 100, 100), Printed(164.4, 11.4, 97.7, 9.3)),
    (500, (100, 100, 100), Printed(140.7, 19.3, 105.8, 17.4)),
    (1000, (500, 250, 100), Printed(207.8, 29.7, 106.1, 23.7)),
    (500, (10, 10, 10, 10), Printed(14.2, 2.2, 10.5, 1.8)),
    (1000, (10, 10, 10, 10), Printed(17.4, 4.1, 9.4, 2.8)),
    (500, (50, 50, 50, 50), Printed(71.3, 14.3, 47.8, 12.3)),
    (500, (100, 100, 100, 100), Printed(151.9, 26.9, 92.0, 22.3)),
    (1000, (0, 0, 0, 100), Printed(177.6, 29.9, 103.4, 22.6)),
    (1000, (100, 100, 100, 100), Printed(222.2, 61.5, 111.0, 46.7)),
    (1000, (0, 0, 0, 0, 10), Printed(21.2, 13.4, 12.3, 9.9)),
    (500, (0, 0, 0, 0, 100), Printed(152.6, 45.5, 92.2, 37.3)),
    (1000, (0, 0, 0, 0, 100), Printed(214.6, 58.0, 103.5, 40.2)),
    (1000, (100, 100, 100, 100, 100), Printed(289.8, 88.4, 101.3, 55.0)),
)
# Six sites of 1000, and the vehicles on each route.
_TABLE_2 = (
    ({"12345": 500, "23456": 500}, Printed(739, 305, 11.9, 196)),
    ({"123": 500, "456": 500, "135": 500, "246": 500}, Printed(110, 45.5, -0.950, 27.1)),
    ({"123456": 250, "123": 500, "456": 500}, Printed(836, 287, 249, 205)),
    (
        {"123456": 500, "123": 250, "456": 250, "12": 250, "34": 250, "56": 250},
        Printed(1920, 531, 496, 356),
    ),
)


def _experiments() -> list[Experiment]:
    found = []
    for row, (size, flows, printed) in enumerate(_TABLE_1, start=1):
        routes = {tuple(range(1, last + 1)): flow for last, flow in enumerate(flows, start=2)}
        found.append(Experiment(f"1.{row}", Design([size] * (len(flows) + 1), routes), printed, 20))
    for row, (named, printed) in enumerate(_TABLE_2, start=1):
        routes = {tuple(map(int, route)): flow for route, flow in named.items()}
        found.append(Experiment(f"2.{row}", Design([1000] * 6, routes), printed, 1000))
    return found


EXPERIMENTS = _experiments()
