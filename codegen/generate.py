"""Derive the estimator for each site count and emit it as a Python module."""

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from codegen.files import stale_files, write_files
from codegen.formulas import COMMITTED_SITES, SITE_LIMIT, check_site_count, derive
from codegen.hasse import hasse_svg
from codegen.rendering import ROOT, render_module, render_shared
from codegen.working import formula_reference


def modules_in(folder: Path) -> list[int]:
    """The site counts that have a module in this folder."""
    names = (re.fullmatch(r"n([1-9]\d*)\.py", path.name) for path in folder.glob("n*.py"))
    return sorted(int(name[1]) for name in names if name)


def package_files(folder: Path, site_counts: Iterable[int]) -> dict[Path, str]:
    """The text of every file of the package, reporting each module as it is derived."""
    files = {folder / name: text for name, text in render_shared().items()}
    for sites in site_counts:
        print(f"deriving n{sites}.py", file=sys.stderr, flush=True)
        formula = derive(sites)
        files[folder / f"n{sites}.py"] = render_module(formula)
        print(
            f"n{sites}.py: {formula.partitions} partitions, {len(formula.shapes)} shapes, "
            f"{formula.operations} operations",
            flush=True,
        )
    return files


def _arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="generate.py", description=__doc__)
    parser.add_argument(
        "--max-sites",
        type=int,
        default=COMMITTED_SITES,
        metavar="N",
        help=f"emit n1.py to nN.py, leaving larger ones (default %(default)s, limit {SITE_LIMIT})",
    )
    parser.add_argument("--out", type=Path, metavar="DIR", help="write the package as DIR instead")
    parser.add_argument(
        "--check",
        action="store_true",
        help="write nothing; fail on a stale, edited or missing file",
    )
    return parser.parse_args(argv)


def _generate(max_sites: int, out: Path | None, check: bool) -> int:
    check_site_count(max_sites)
    folder = out or ROOT / "generated"
    site_counts = set(range(1, max_sites + 1))
    if check:
        site_counts |= {sites for sites in modules_in(folder) if sites <= SITE_LIMIT}
    else:
        _refuse_foreign_package(folder)
    files = package_files(folder, sorted(site_counts))
    if out is None:
        files[ROOT / "docs" / "formulas.md"] = formula_reference()
        files[ROOT / "docs" / "hasse-4.svg"] = hasse_svg(4)
    if not check:
        print(f"{write_files(files)} of {len(files)} files changed")
        return 0

    problems = stale_files(files)
    problems |= {
        path: "not made by the generator" for path in folder.glob("*.py") if path not in files
    }
    for path, problem in sorted(problems.items()):
        print(f"{path.parent.name}/{path.name}: {problem}", file=sys.stderr)
    print("out of date: run scripts/generate.py" if problems else f"{len(files)} files are fresh")
    return 1 if problems else 0


def _refuse_foreign_package(folder: Path) -> None:
    marker = folder / "__init__.py"
    is_ours = folder == ROOT / "generated" or (folder / "_support.py").exists()
    if not is_ours and marker.exists() and marker.stat().st_size:
        raise ValueError(f"{folder} is another Python package; choose a new folder for --out")


def main(argv: Sequence[str] | None = None) -> int:
    """The command line of scripts/generate.py."""
    arguments = _arguments(argv)
    try:
        return _generate(arguments.max_sites, arguments.out, arguments.check)
    except (ValueError, OSError) as error:
        print(f"generate.py: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("generate.py: interrupted", file=sys.stderr)
        return 130
