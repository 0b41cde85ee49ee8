"""Verify the generated modules by their mathematics, or show a derivation."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from codegen.audit.checks import CHECKS, Outcome, audit, describe
from codegen.generate import modules_in
from codegen.hasse import hasse_svg
from codegen.rendering import ROOT
from codegen.working import FORMATS, show


def _table(outcomes: Sequence[Outcome], site_counts: Sequence[int]) -> str:
    marks = {(each.check, each.sites): "FAIL" if each.failure else "ok" for each in outcomes}
    rows = [("check \\ sites", list(map(str, site_counts)))]
    rows += [(c.name, [marks.get((c.name, sites), "-") for sites in site_counts]) for c in CHECKS]
    width = max(len(name) for name, _ in rows)
    cell = 5 if any(each.failure for each in outcomes) else 3
    return "\n".join(
        name.ljust(width) + "".join(c.rjust(cell) for c in cells) for name, cells in rows
    )


def _run_audit(folder: Path, max_sites: int | None) -> int:
    present = modules_in(folder)
    if not present:
        raise ValueError(f"{folder} holds no generated modules; run scripts/generate.py")
    if max_sites is not None and max_sites < 1:
        raise ValueError("--max-sites must be at least 1")
    site_counts = range(1, (max_sites or present[-1]) + 1)
    outcomes: list[Outcome] = []
    try:
        for outcome in audit(folder, site_counts):
            if not outcomes or outcomes[-1].sites != outcome.sites:
                print(f"auditing n{outcome.sites}.py", file=sys.stderr, flush=True)
            outcomes.append(outcome)
    except Exception as error:
        print(f"FAIL: the package's shared files do not load: {describe(error)}")
        return 1
    print(_table(outcomes, site_counts))
    failures = [outcome for outcome in outcomes if outcome.failure]
    for failed in failures:
        print(f"FAIL n{failed.sites}.py, {failed.check}: {failed.failure}")
    print(f"{len(outcomes) - len(failures)} of {len(outcomes)} checks hold (- is not run)")
    return 1 if failures else 0


def main(argv: Sequence[str] | None = None) -> int:
    """The command line of scripts/audit.py."""
    parser = argparse.ArgumentParser(prog="audit.py", description=__doc__)
    task = parser.add_mutually_exclusive_group()
    task.add_argument("--show", type=int, metavar="N", help="print the derivation for N sites")
    task.add_argument(
        "--hasse", type=int, metavar="N", help="print the Hasse diagram of M_N as SVG"
    )
    task.add_argument("--max-sites", type=int, metavar="N", help="audit only n1.py to nN.py")
    parser.add_argument("--format", choices=FORMATS, help="for --show (default text)")
    parser.add_argument(
        "--package", type=Path, default=ROOT / "generated", metavar="DIR", help="audit this folder"
    )
    arguments = parser.parse_args(argv)
    if arguments.format and arguments.show is None:
        parser.error("--format goes with --show N")
    try:
        if arguments.show is not None:
            sys.stdout.write(show(arguments.show, arguments.format or "text"))
        elif arguments.hasse is not None:
            sys.stdout.write(hasse_svg(arguments.hasse))
        else:
            return _run_audit(arguments.package, arguments.max_sites)
    except ValueError as error:
        print(f"audit.py: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
