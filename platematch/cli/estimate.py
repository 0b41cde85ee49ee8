"""Estimate the vehicles seen at every site of a survey."""

import argparse
import json
import shlex
import sys
from dataclasses import fields
from functools import partial
from pathlib import Path

from platematch import output
from platematch.analysis import analyse
from platematch.cli.arguments import chances, names, whole_number
from platematch.models.choice import ModelOptions
from platematch.output.terminal import paragraph
from platematch.reading import Files
from platematch.reading.options import LAYOUTS, ReadOptions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of `platematch estimate`."""
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="CSV, TSV, list, gzip, workbook or Parquet; - is standard input",
    )

    model = parser.add_argument_group("plate model (at most one; with none, one is fitted)")
    one = model.add_mutually_exclusive_group()
    one.add_argument("--classes", type=whole_number, metavar="N", help="N equally likely plates")
    one.add_argument("--pattern", help="equally likely plates, as in letter-digit-digit-digit")
    one.add_argument("--p", type=chances, metavar="2=P,3=P", help="explicit p(i)")
    one.add_argument("--shares", metavar="FILE", help="plate shares, or a list of reference plates")
    one.add_argument(
        "--apart", type=names, metavar="A,B", help="calibrate on sites that share no vehicle"
    )
    one.add_argument(
        "--full-plates", action="store_true", help="different vehicles never look alike"
    )

    reading = parser.add_argument_group("reading")
    option = reading.add_argument
    several = partial(option, type=names, action="extend", metavar="A,B")
    several("--sites", help="analyse only these sites, in this order")
    option("--keep", metavar="PART", help="cut each plate, as in first:4 or last:3")
    option("--plate-column", metavar="NAME", help="the column of plates")
    several("--site-column", dest="site_columns", help="what names a site: columns, file or sheet")
    option("--count-column", metavar="NAME", help="the sightings that a row stands for, or none")
    option("--layout", choices=LAYOUTS, help="a row per sighting, a column per site, or a list")
    option("--header", action=argparse.BooleanOptionalAction, help="whether there is a header row")
    several("--sheet", dest="sheets", help="read only these sheets")
    option("--encoding", metavar="NAME", help="of text files, as in cp1251")
    several("--unread", help="the placeholders for an unread plate")
    several("--also-unread", help="placeholders besides the usual ones")

    writing = parser.add_argument_group("output")
    writing.add_argument("--json", action="store_true", help="print JSON instead of the summary")
    writing.add_argument("--report", type=Path, metavar="OUT.html", help="write a one-page report")
    writing.add_argument("--routes-csv", type=Path, metavar="OUT.csv", help="write the route table")
    writing.add_argument(
        "--pairs-csv", type=Path, metavar="OUT.csv", help="write the site-pair matrix"
    )


def run(arguments: argparse.Namespace) -> None:
    """Analyse, write the files asked for, and print."""
    inputs = [*arguments.files, *filter(None, [arguments.shares])]
    outputs = [
        path for path in (arguments.report, arguments.routes_csv, arguments.pairs_csv) if path
    ]
    _check_outputs(outputs, inputs)
    given = {
        each.name: getattr(arguments, each.name)
        for each in (*fields(ModelOptions), *fields(ReadOptions))
    }
    result = analyse(
        Files(arguments.files),
        **{name: value for name, value in given.items() if value is not None},
    )

    # The report goes to a client, so it shows file names without the analyst's folders.
    paths = {*inputs, *map(str, outputs)}
    command = shlex.join(
        ["platematch", *(_without_folder(word, paths) for word in arguments.words)]
    )
    makers = (
        (arguments.report, partial(output.report, command=command)),
        (arguments.routes_csv, output.routes_csv),
        (arguments.pairs_csv, output.pairs_csv),
    )
    text = (
        json.dumps(result.to_dict(), indent=2, allow_nan=False)
        if arguments.json
        else output.summary(result)
    )
    output.write_files({path: make(result) for path, make in makers if path})
    print(text, flush=True)
    for warning in result.warnings:
        print(paragraph(warning.message, "Warning: "), file=sys.stderr)
    for path in outputs:
        print(f"Wrote {path}", file=sys.stderr)


def _without_folder(word: str, paths: set[str]) -> str:
    flag, equals, value = word.partition("=") if word.startswith("--") else ("", "", word)
    return flag + equals + Path(value).name if value in paths or str(Path(value)) in paths else word


def _check_outputs(outputs: list[Path], inputs: list[str]) -> None:
    taken = {Path(name).resolve() for name in inputs}
    for path in outputs:
        if path.resolve() in taken:
            raise ValueError(f"{path} is an input or another output; choose a different name")
        if not path.resolve().parent.is_dir():
            raise ValueError(f"cannot write {path}: there is no folder {path.parent}")
        taken.add(path.resolve())
