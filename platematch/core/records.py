"""The classes that carry one stage's workings to the next."""

from dataclasses import MISSING, dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def record(cls: type[_Class]) -> type[_Class]:
    """A dataclass with only an `__init__`. mypy holds it to be frozen.

    Python compiles each method of each dataclass at every start, and a command loads about eighty.
    """
    made: Any = dataclass(cls, init=False, eq=False, repr=False)
    own = {each.name: each for each in fields(made)}

    def initialise(self: Any, *values: Any, **named: Any) -> None:
        given = dict(zip(own, values, strict=False), **named)
        if len(given) < len(values) + len(named) or not given.keys() <= own.keys():
            raise TypeError(f"{cls.__name__} takes {', '.join(own)}, each once")
        for name, each in own.items():
            make = each.default_factory
            value = given.get(name, each.default) if make is MISSING or name in given else make()
            if value is MISSING:
                raise TypeError(f"{cls.__name__} needs {name}")
            setattr(self, name, value)
        if hasattr(self, "__post_init__"):
            self.__post_init__()

    made.__init__ = initialise
    return cls
