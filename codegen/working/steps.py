"""The steps of a derivation, as equations."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import sympy

from codegen import symbols
from codegen.printing import signed, terms_of
from codegen.unbiased import Quotient


@dataclass(frozen=True)
class Equation:
    """left = sum of terms, over a divisor if there is one. Terms are Python source."""

    left: str
    terms: Sequence[str]
    divisor: str = ""


@dataclass(frozen=True)
class Step:
    """One stage of the derivation."""

    title: str
    text: str
    equations: Sequence[Equation] = field(default_factory=tuple)


def polynomial_equation(left: object, polynomial: sympy.Expr) -> Equation:
    """left = a polynomial, with p_1 written as 1."""
    return Equation(str(left), signed(terms_of(polynomial.subs(symbols.p(1), 1))))


def quotient_equation(left: object, solved: Quotient) -> Equation:
    """left = a solved equation."""
    return Equation(str(left), signed(terms_of(solved.numerator)), str(solved.divisor))
