"""Emit the generated/ package and the formula reference. See --help."""

import _checkout

_checkout.prepare("sympy", "more_itertools", "jinja2")

from codegen.generate import main

if __name__ == "__main__":
    raise SystemExit(main())
