"""The classes that carry one stage's workings to the next."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

_Class = TypeVar("_Class")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def record(cls: type[_Class]) -> type[_Class]:
    """A dataclass with only an `__init__`. mypy holds it to be frozen.

    Python compiles each method of each dataclass at every start, and a command loads about eighty.
    """
    return dataclass(cls, eq=False, repr=False)
