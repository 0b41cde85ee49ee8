"""The options of every command that reads a survey: its files, their reading, and a plate model."""

import argparse
from dataclasses import fields
from functools import partial
from typing import Any

from platematch.cli.arguments import chances, names, whole_number
from platematch.models.choice import ModelOptions
from platematch.reading.options import (
    DATE_ORDERS,
    LAYOUTS,
    REPAIRS,
    TIME_UNITS,
    CountOptions,
    ReadOptions,
)


def add_survey_options(parser: argparse.ArgumentParser) -> None:
    """Add them to a command."""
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

    model.add_argument(
        "--group", metavar="PART", help="count within groups, as in first:1 or 1,2,4; or none"
    )
    parser.add_argument(
        "--misread-rate",
        metavar="RATE",
        help="as in 3%% or 0..3%%, or by site: 2%%,5%% or A=2%%,B=5%%; by default it is measured",
    )
    parser.add_argument("--spaces", type=whole_number, metavar="N", help="of a car park or a beat")
    option = parser.add_argument_group("traffic counts").add_argument
    several = partial(option, type=names, action="extend", metavar="A,B")
    option("--counts", metavar="FILE", help="traffic counts by site, to allow for vehicles missed")
    several("--counts-columns", help="the columns of vehicles to add up")
    several("--counts-sites", help="the columns that name a site")
    several("--counts-times", help="the columns of dates and times, or none")
    option("--counts-interval", metavar="15min", help="the length of each counted period")
    option("--counts-hours", metavar="07:00-10:00", help="the hours that the survey covers")
    option("--counts-decimal", choices=("point", "comma"), help="the decimal mark")

    reading = parser.add_argument_group("reading")
    option = reading.add_argument
    several = partial(option, type=names, action="extend", metavar="A,B")
    several("--sites", help="analyse only these sites, in this order")
    option("--keep", metavar="PART", help="cut each plate, as in first:4 or last:3")
    option("--plate-column", metavar="NAME", help="the column of plates")
    several("--site-column", dest="site_columns", help="what names a site: columns, file or sheet")
    option("--count-column", metavar="NAME", help="the sightings that a row stands for, or none")
    option(
        "--layout",
        choices=LAYOUTS,
        help="a row per sighting, a column per site, a list, or parking rounds",
    )
    option("--header", action=argparse.BooleanOptionalAction, help="whether there is a header row")
    several("--sheet", dest="sheets", help="read only these sheets")
    option("--encoding", metavar="NAME", help="of text files, as in cp1251")
    option("--delimiter", metavar="MARK", help="of text files, as in ';' or tab")
    several("--unread", help="the placeholders for an unread plate")
    several("--also-unread", help="placeholders besides the usual ones")
    option("--as-written", action="store_true", help="keep plates' case, spaces and separators")
    option(
        "--per",
        metavar="PERIOD",
        help="split by hour, day, month, a length such as 15min, or AM=07:00-10:00,PM=...",
    )
    option("--time-column", type=names, metavar="NAME", help="the times, or DATES,TIMES")
    option("--date-order", choices=DATE_ORDERS, help="of dates such as 03/06/2024")
    option("--time-unit", choices=TIME_UNITS, help="of times that are bare numbers")
    several("--no-repair", help=f"leave these as they were written: {', '.join(REPAIRS)}")


def survey_keywords(arguments: argparse.Namespace, work: Any) -> dict[str, Any]:
    """The options that were given, as keywords of the function `work`."""
    records = ModelOptions, ReadOptions, CountOptions
    wanted = {*work.__kwdefaults__, *(each.name for record in records for each in fields(record))}
    return {k: value for k, value in vars(arguments).items() if k in wanted and value is not None}
