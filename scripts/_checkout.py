"""Lets a script import this checkout from any working directory."""

import sys
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def prepare(*needed: str) -> None:
    """Put the checkout first on the import path, and stop early if a package is missing."""
    sys.path.insert(0, str(ROOT))
    if missing := [name for name in needed if find_spec(name) is None]:
        advice = 'run `python -m pip install -e ".[dev]"`, or activate the .venv of scripts/run.py'
        print(f"missing {', '.join(missing)}: {advice}", file=sys.stderr)
        raise SystemExit(2)
