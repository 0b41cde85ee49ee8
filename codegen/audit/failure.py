"""How a check reports that the mathematics does not hold."""

from collections.abc import Callable
from typing import Any


class AuditError(Exception):
    """A module disagrees with the mathematics. The message names the term where it can."""


def require_equal(found: Any, expected: Any, what: str) -> None:
    """Fail unless two exact values agree."""
    if found != expected:
        raise AuditError(f"{what} is {_shortened(found)}, but should be {_shortened(expected)}")


def require_refusal(
    function: Callable[..., Any], *given: Any, naming: str = "", **options: Any
) -> None:
    """Fail unless the call raises one of the two errors that stand for a bad argument."""
    call = f"{function.__name__}{_shortened(given)}"
    try:
        found = function(*given, **options)
    except (ValueError, TypeError) as error:
        require_equal(naming in str(error), True, f"the refusal of {call} naming {naming}")
    else:
        raise AuditError(f"{call} should be refused, but gives {_shortened(found)}")


def require_same_polynomial(found: Any, expected: Any, what: str) -> None:
    """Fail with the terms by which two polynomials differ."""
    if difference := found - expected:
        raise AuditError(f"{what} is off by {_shortened(difference)}")


def _shortened(value: Any) -> str:
    try:
        text = str(value)
    except ValueError:  # Python refuses to print integers of many thousand digits
        return "a very long number"
    return text if len(text) <= 160 else f"{text[:157]}..."
