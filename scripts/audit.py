"""Verify the files in generated/, or show a derivation. See --help."""

import _checkout

_checkout.prepare("sympy", "more_itertools", "jinja2")

from codegen.audit.command import main

if __name__ == "__main__":
    raise SystemExit(main())
