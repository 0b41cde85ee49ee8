"""Typeset the working: subscripts, fractions, and equations that are broken to fit the page."""

import re
from collections.abc import Sequence

from codegen.working.steps import Equation

_LINE = 68  # the width of the text, in digits

_SYMBOL = r"\b[A-Zb-z](?:_\w+|\([^()]*\))?(?![\w'-])|\b\d+(?:\|\d+)+"
_OPERAND = rf"(?:\((?:[^()]* [-+] [^()]*)\)|{_SYMBOL})"
_FORMULA = re.compile(rf"(?<![\w'-]){_OPERAND}(?: [-+/=] (?:{_OPERAND}|\d+))*")
_REWRITES = (
    (r"([{}])", r"\\\1"),
    (r"\*\*(\d+)", r"^{\1}"),
    (r"_([a-z\d]+(?:_[a-z\d]+)*)", lambda found: f"_{{{found[1].replace('_', ',')}}}"),
    (r"\bC\((\w+), (\w+)\)", r"\\binom{\1}{\2}"),
    (r"\b(Var|Cov)\b", r"\\operatorname{\1}"),
    (r"\b(unbiased|occupancy)\b", r"\\text{\1}"),
    (r" or ", r" \\cup "),
    (r"\|", "{|}"),
    (r"\.\.\.", r"\\cdots"),
    (r" \* ", r"\\,"),
)


def _maths(source: str) -> str:
    for pattern, replacement in _REWRITES:
        source = re.sub(pattern, replacement, source)
    return source


def _bare(source: str) -> str:
    """Without the brackets that a fraction's bar makes needless."""
    inner = source[1:-1]
    is_wrapped = source[:1] == "(" and source[-1:] == ")" and not re.match(r"[^(]*\)", inner)
    return inner if is_wrapped else source


def _term(source: str) -> str:
    if found := re.fullmatch(r"([-+] ?)?(.+) / (.+)", source):
        return rf"{found[1] or ''}\frac{{{_maths(found[2])}}}{{{_maths(_bare(found[3]))}}}"
    return _maths(source)


def _width(source: str) -> float:
    """About what it takes in print, where scripts are small and signs are spaced."""
    scripts = "".join(re.findall(r"(?:_|\*\*)(\w+)", source))
    rest = re.sub(r"(?:_|\*\*)\w+| ", "", source)
    widths = {"+": 2.5, "-": 2.5, "*": 0.35, "|": 0.6, "(": 0.8, ")": 0.8, "m": 1.8, "w": 1.5}
    return 0.8 * len(scripts) + sum(widths.get(c, 1.8 if c.isupper() else 1.05) for c in rest)


def _broken(terms: Sequence[str], room: float) -> list[str]:
    lines: list[list[str]] = [[]]
    for term in terms:
        if lines[-1] and _width(" ".join([*lines[-1], term])) > room:
            lines.append([])
        lines[-1].append(term)
    return [" ".join(map(_term, line)) for line in lines]


def equation_lines(equation: Equation, widest_left: str) -> list[str]:
    """For an `align` environment. A fraction too long for a line becomes a factor and a bracket."""
    room = _LINE - _width(widest_left) - 5
    lines = _broken(equation.terms, room)
    divisor = _maths(_bare(equation.divisor))
    if divisor and len(lines) == 1:
        lines = [rf"\frac{{{lines[0]}}}{{{divisor}}}"]
    elif divisor:
        lines = _broken(equation.terms, room - 3)
        lines = [rf"\frac{{1}}{{{divisor}}} \times {{}}", rf"\bigl({lines[0]}", *lines[1:]]
        lines[-1] += r"\bigr)"
    return [f"{_term(equation.left)} &= {lines[0]}", *(rf"&\quad {line}" for line in lines[1:])]


def step_lines(equations: Sequence[Equation]) -> list[str]:
    """Those of one step, which share their alignment."""
    widest = max((each.left for each in equations), key=_width, default="")
    return [line for each in equations for line in equation_lines(each, widest)]


def prose(text: str) -> str:
    """With its symbols and short formulas set as mathematics."""

    def as_maths(found: re.Match[str]) -> str:
        is_article = found[0] == "A" and re.search(r"(^|\. )$", text[: found.start()])
        return found[0] if is_article else f"${_maths(found[0])}$"

    return re.sub(r"\b([jk])-th\b", r"$\1$th", _FORMULA.sub(as_maths, text))
