"""See that the audit catches small changes to the generated modules."""

import _checkout

_checkout.prepare("sympy", "more_itertools", "jinja2")

from codegen.mutation import main

if __name__ == "__main__":
    raise SystemExit(main())
