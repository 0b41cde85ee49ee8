"""Every output of one result gives the figure that its JSON does."""

import csv
import re
from pathlib import Path

import openpyxl
import pytest

from platematch import analyse, journeys
from platematch.examples import EXAMPLES, JOURNEY_EXAMPLES

TOWN = JOURNEY_EXAMPLES["town"]


def cell(rows, row, column):
    header, *rest = rows
    return float(next(each for each in rest if each[0] == row)[header.index(column)])


def csv_rows(name):
    return list(csv.reader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


def words_of(page):
    return " ".join(re.sub(r"<[^>]*>", " ", page).split())


def test_journeys(cli):
    options = [
        "--site-column",
        "Site,Direction",
        "--from",
        "* In",
        "--to",
        "* Out",
        "--within",
        "15min",
    ]
    words = "journeys", TOWN.path, *options, "--counts", TOWN.options["counts"]
    record = cli(*words, "--json", "--xlsx", "w.xlsx", "--csv", "m.csv", "--report", "r.html").json
    result, book = journeys(TOWN.path, **TOWN.options), openpyxl.load_workbook("w.xlsx")
    texts = [
        words_of(x) for x in (cli(*words).out, Path("r.html").read_text(), result._repr_html_())
    ]
    long = {(a, b): float(n) for a, b, n, *_ in csv_rows("m.csv")[1:]}
    for row in (row for row in record["movements"] if row["raw"] > 10):
        a, b, value = row["from"], row["to"], row["expanded"]["value"]
        assert cell(list(book["Matrix"].values), a, b) == pytest.approx(value)
        assert result.to_frame().loc[a, b] == pytest.approx(value)
        assert cell(list(book["Matrix before losses"].values), a, b) == pytest.approx(row["value"])
        # Those for people have moved a little, so that none is negative.
        assert cell(list(book["Whole survey"].values), a, b) == pytest.approx(long[a, b], abs=1e-3)
        assert long[a, b] == pytest.approx(value, abs=1)
        assert all(f"{a} to {b} {long[a, b]:.0f} " in text for text in texts)
    total = record["total"]["value"]
    assert cell(list(book["Whole survey"].values), "Total", "Total") == pytest.approx(total)
    assert cell(
        list(book["Summary"].values), "From an entry to an exit", "Vehicles"
    ) == pytest.approx(total)


def test_an_estimate(cli):
    example = EXAMPLES["roadside"]
    words = "estimate", example.path, "--site-column", "Site,Day"
    files = [
        "--xlsx",
        "w.xlsx",
        "--pairs-csv",
        "p.csv",
        "--routes-csv",
        "r.csv",
        "--report",
        "r.html",
    ]
    record, book = cli(*words, "--json", *files).json, openpyxl.load_workbook("w.xlsx")
    result = analyse(example.path, **example.options)
    for pair in record["pairs"]:
        (a, b), value = pair["sites"], pytest.approx(pair["expanded"]["value"], abs=1e-3)
        sheets = [list(book[name].values) for name in ("Matrix", "Between sites")]
        assert [cell(rows, a, b) for rows in (*sheets, csv_rows("p.csv"))] == [value] * 3
        assert result.to_frame("matrix").loc[a, b] == value
    for route in record["routes"]:
        found = cell(csv_rows("r.csv"), " + ".join(route["sites"]), "expanded")
        assert found == pytest.approx(route["expanded"]["value"], abs=1e-3)
    for text in map(words_of, (cli(*words).out, Path("r.html").read_text(), result._repr_html_())):
        assert all(
            f"exactly {row['k']} {row['value']:,.0f} " in text for row in record["exactly"][:3]
        )
