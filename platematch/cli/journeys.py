"""Count the journeys between sites, and time them."""

import argparse
from functools import partial

from platematch.api.journeys import journeys
from platematch.cli.arguments import names
from platematch.cli.outputs import DOCUMENTS, Output, add_outputs, run_with_outputs
from platematch.cli.survey_options import add_survey_options, survey_keywords
from platematch.output.journeys.for_models import (
    is_matrix_csv,
    is_omx,
    matrix_csv,
    matrix_omx,
    require_omx,
)
from platematch.reading import Files

EXAMPLES_OF_USE = (
    "town.csv --site-column Site,Direction --from '* In' --to '* Out'",
    "car-park.csv --from Entry --to Exit --within 12h --bands 1h,2h,4h",
    "days.csv --route A,B,A,B --legs 15min,23h..25h,15min --csv matrix.csv",
)
_OUTPUTS = (
    *DOCUMENTS,
    Output("--csv", "OUT.csv", "write the matrix", lambda r, *_: matrix_csv(r), is_matrix_csv),
    Output(
        "--omx",
        "OUT.omx",
        "write the matrices in the open matrix format",
        lambda result, *_: matrix_omx(result),
        is_omx,
        require_omx,
    ),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of `platematch journeys`."""
    option = parser.add_argument_group("journeys").add_argument
    several = partial(option, type=names, action="extend", metavar="A,B")
    option("--within", metavar="TIME", help="as in 15min or 2min..15min; by default an hour")
    several("--from", dest="origins", help="the entries; '* In' names all that end in In")
    several("--to", dest="destinations", help="the exits")
    option("--route", type=names, action="append", metavar="A,B,C", help="count these in order")
    option(
        "--legs",
        type=names,
        action="append",
        metavar="TIME,TIME",
        help="a window for each leg of a route, as in 15min,23h..25h",
    )
    option("--bands", metavar="1h,2h,4h", help="split the total by journey time")
    option("--by", metavar="COLUMN", help="split by this column of vehicle classes")
    option("--merge", action="append", metavar="HGV=OGV1,OGV2", help="count these classes as one")
    option("--chains", action="store_true", help="split the total by the inside sites passed")
    option("--zones", metavar="FILE", help="each site's zone in a transport model, as site,zone")
    option("--departing", metavar="START..END", help="count only the journeys that began then")
    option(
        "--clock-offset",
        type=_offsets,
        action="extend",
        metavar="SITE=4min",
        help="add this to a site's times; for a clock that is fast, SITE=-4min",
    )
    option("--same-pass", metavar="TIME", help="reads this close are one pass; by default 30s")
    add_survey_options(parser)
    add_outputs(parser, _OUTPUTS)


def _offsets(text: str) -> list[tuple[str, str]]:
    pairs = [item.rpartition("=") for item in (names(text) if text.count("=") > 1 else [text])]
    if not all(site for site, _, _ in pairs):
        raise argparse.ArgumentTypeError(f"write it as North=4min or North=-90s, not {text!r}")
    return [(site, offset) for site, _, offset in pairs]


def run(arguments: argparse.Namespace) -> None:
    """Count, write the files asked for, and print."""
    offsets = dict(given := arguments.clock_offset or [])
    if len(offsets) < len(given):
        raise ValueError("--clock-offset names a site twice; give each site's whole offset once")
    keywords = {"clock_offsets": offsets, **survey_keywords(arguments, journeys)}
    run_with_outputs(arguments, _OUTPUTS, lambda: journeys(Files(arguments.files), **keywords))
