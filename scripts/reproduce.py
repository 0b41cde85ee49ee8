"""Rerun the paper's 28 experiments and the study of intervals, or the study on real data."""

import argparse
import os
import sys
from pathlib import Path

import _checkout

_checkout.prepare("numpy")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each core runs an experiment of its own

from platematch.output import write_files
from platematch.studies.flights import flights_page, read_flights
from platematch.studies.reproduction import reproduction_page, run_experiments

FULL_RUNS = 1000


def main() -> None:
    """Print the page. A full run also rewrites it in docs/."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=FULL_RUNS, help="for each experiment")
    parser.add_argument("--flights", type=Path, metavar="FILE", help="study this nycflights13 file")
    parser.add_argument("--out", type=Path, metavar="FILE", help="write the page here instead")
    arguments = parser.parse_args()
    if arguments.flights:
        name, text = "flights.md", flights_page(read_flights(arguments.flights))
    else:
        name, text = (
            "reproduction.md",
            reproduction_page(*run_experiments(arguments.runs), arguments.runs),
        )
    print(text, end="")
    if arguments.out or arguments.runs == FULL_RUNS:
        write_files({arguments.out or _checkout.ROOT / "docs" / name: text})


if __name__ == "__main__":
    try:
        main()
    except (ValueError, OSError) as error:
        print(f"reproduce.py: {error}", file=sys.stderr)
        raise SystemExit(2) from None
    except KeyboardInterrupt:
        raise SystemExit(130) from None
