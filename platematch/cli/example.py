"""Run a bundled example, or save a copy of its file."""

import argparse
import sys
from pathlib import Path

from platematch import output
from platematch.api.estimate import analyse
from platematch.api.journeys import journeys
from platematch.examples import EXAMPLES, JOURNEY_EXAMPLES
from platematch.output.terminal import paragraph

EXAMPLES_OF_USE = ("flights", "town --save")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of `platematch example`."""
    parser.add_argument(
        "name", nargs="?", choices=[*EXAMPLES, *JOURNEY_EXAMPLES], default="flights"
    )
    parser.add_argument(
        "--save", action="store_true", help="copy its files into this folder instead"
    )


def run(arguments: argparse.Namespace) -> None:
    """Print the example's summary and its true answer."""
    example = (EXAMPLES | JOURNEY_EXAMPLES)[arguments.name]
    if arguments.save:
        copies = {Path(path.name): path.read_bytes() for path in example.files}
        for target, content in copies.items():
            if target.exists() and target.read_bytes() != content:
                raise ValueError(f"a different {target} is already here; move it first")
        output.write_files(copies)
        print(f"Wrote {' and '.join(map(str, copies))}", file=sys.stderr)
    else:
        work = journeys if arguments.name in JOURNEY_EXAMPLES else analyse
        print(output.summary(work(example.path, **example.options)), end="\n\n")
    print(paragraph(f"The true answer is {example.truth}. {example.about}"))
