import logging
import random

import duckdb
import pytest
from surveys import tally

from platematch import analyse, read_survey
from platematch.reading import tables
from platematch.sql import tally_query

ODD_SITES = ["O'Neil St", "back\\slash", "${spark.app.name}", "x'); DROP TABLE t; --"]


def messy_log(sites=("b", "A", " a ", "C")):
    draw = random.Random(1)
    odd = ["", "N/A", "no read", "A?12", "ж 12", "007", "NAN", "a-012", None]
    plates = [f"{letter}{n:03}" for letter in "Aab" for n in range(300)] + odd * 5
    return [(draw.choice(sites), draw.choice(plates)) for _ in range(1500)]


def figures(survey):
    return analyse(survey, classes=2000).to_dict() | {"reading": None}


@pytest.mark.parametrize("options", [{}, {"keep": "last:3"}, {"sites": ["C", "a"]}])
def test_duckdb_and_the_row_reader_agree(save, tmp_path, monkeypatch, caplog, options):
    path = save([("A title",), (), ("site", "plate"), *messy_log(), ("", "")])
    parquet = tmp_path / "log.parquet"
    duckdb.sql(
        f"COPY (FROM read_csv('{path}', skip = 2, header = true, all_varchar = true)) TO "
        f"'{parquet}'"
    )
    expected = read_survey(path, **options)
    monkeypatch.setattr(tables, "LARGE_FILE", 0)
    with caplog.at_level(logging.INFO):
        for large in (path, parquet):
            survey = read_survey(large, **options)
            assert (tally(survey), figures(survey)) == (tally(expected), figures(expected))
    assert caplog.messages == ["Counting sightings with DuckDB"] * 2  # neither fell back


def run_on_duckdb(rows, columns, query):
    with duckdb.connect() as connection:
        connection.execute("CREATE SCHEMA logs")
        quoted = ", ".join('"' + name.replace('"', '""') + '" VARCHAR' for name in columns)
        connection.execute(f'CREATE TABLE logs."my log" ({quoted})')
        connection.execute(
            'INSERT INTO logs."my log" SELECT unnest(?), unnest(?)',
            list(map(list, zip(*rows, strict=True))),
        )
        return connection.execute(query(table="logs.my log", dialect="duckdb")).fetchall()


def run_on_spark(rows, columns, query):
    from pyspark.sql import SparkSession

    builder = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false")
    for setting in ("spark.driver.host", "spark.driver.bindAddress"):
        builder = builder.config(setting, "127.0.0.1")
    spark = builder.getOrCreate()
    try:
        spark.createDataFrame(rows, list(columns)).createOrReplaceTempView("`my log`")
        return list(map(tuple, spark.sql(query(table="my log", dialect="spark")).collect()))
    finally:
        spark.stop()


@pytest.mark.parametrize(
    "engine", [run_on_duckdb, pytest.param(run_on_spark, marks=pytest.mark.spark)]
)
def test_the_printed_query_gives_the_same_survey(cli, save, engine):
    rows, columns = messy_log([*ODD_SITES, "unwanted"]), ('the "site"', "pl`ate; --")

    def query(table, dialect):
        names = ["--site-column", '"the ""site"""', "--plate-column", columns[1]]
        return cli(
            "sql", "--table", table, *names, "--sites", ",".join(ODD_SITES), "--dialect", dialect
        ).out

    counted = engine(rows, columns, query)
    assert {site for site, _, _ in counted} == set(ODD_SITES)
    from_query = read_survey(
        save([("site", "plate", "sightings"), *counted], "tally.csv"), sites=ODD_SITES
    )
    direct = read_survey(save([("site", "plate"), *rows]), sites=ODD_SITES)
    assert (tally(from_query), figures(from_query)) == (tally(direct), figures(direct))


@pytest.mark.parametrize("large_file", [0, tables.LARGE_FILE])
def test_a_tally_in_parts_adds_up(save, monkeypatch, large_file):
    monkeypatch.setattr(tables, "LARGE_FILE", large_file)
    header = "site,plate,sightings\n"
    parts = [header + "A,X1,2\nB,X1,1\nB,,4\n", header, header + "A,x1,3\nB,X2,0\n"]
    survey = read_survey(*(save(part, f"part-{n}.csv") for n, part in enumerate(parts)))
    assert (tally(survey), survey.unread) == ({"A": {"X1": 5}, "B": {"X1": 1}}, (0, 4))


def test_columns_combine_in_the_query():
    query = tally_query("t", site_columns=["place", "day"])
    source = "WITH t(place, day, plate) AS (VALUES ('A', 1, 'X'), ('A', 1, 'X'), ('A', 2, 'X')) "
    assert duckdb.sql(source + query).fetchall() == [("A 1", "X", 2), ("A 2", "X", 1)]
