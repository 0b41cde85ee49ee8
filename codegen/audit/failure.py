"""How a check reports that the mathematics does not hold."""

from typing import Any


class AuditError(Exception):
    """A module disagrees with the mathematics. The message names the term where it can."""


def require_equal(found: Any, expected: Any, what: str) -> None:
    """Fail unless two exact values agree."""
    if found != expected:
        raise AuditError(f"{what} is {_shortened(found)}, but should be {_shortened(expected)}")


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
