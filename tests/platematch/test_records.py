"""A record's constructor does what a dataclass's does."""

from dataclasses import dataclass, field, replace

import pytest

from platematch.core.records import record


def made_by(decorator):
    @decorator
    class Trip:
        start: int
        end: int = 9
        stops: list = field(default_factory=list)
        read: object = str.upper

        def __post_init__(self):
            if self.start > self.end:
                raise ValueError("backwards")

    return Trip


def outcome(kind, values, named):
    try:
        return list(vars(replace(kind(*values, **named))).items())
    except (TypeError, ValueError) as error:
        return type(error)


@pytest.mark.parametrize("values", [(), (1,), (10,), (1, 2, [3]), (1, 2, [3], len, 5)])
@pytest.mark.parametrize("named", [{}, {"start": 0}, {"stops": [4], "end": 5}, {"via": 1}])
def test_arguments_are_taken_and_refused_alike(values, named):
    assert outcome(made_by(record), values, named) == outcome(made_by(dataclass), values, named)


def test_defaults_that_are_made_are_not_shared():
    trip = made_by(record)
    assert trip(1).stops is not trip(1).stops
