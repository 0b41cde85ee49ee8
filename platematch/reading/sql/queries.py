"""The query that tallies a log where it lives, in a warehouse or cluster."""

from collections.abc import Sequence

from platematch.core.periods import MINUTE, Period

DIALECTS = ("duckdb", "spark")


def identifier(name: str, dialect: str = "duckdb") -> str:
    """A table or column name, quoted."""
    if not name or "\0" in name or (dialect == "spark" and "${" in name):
        raise ValueError(f"{name!r} cannot be a name in SQL")  # Spark expands ${...} even in quotes
    quote = "`" if dialect == "spark" else '"'
    return quote + name.replace(quote, quote * 2) + quote


def literal(text: str, dialect: str = "duckdb") -> str:
    """A string value, quoted."""
    if "\0" in text:
        raise ValueError(f"{text!r} holds a NUL character")
    if dialect == "spark":
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("${", "$\\u007b") + "'"
    return "'" + text.replace("'", "''") + "'"


def tally_query(
    table: str | Sequence[str],
    *,
    plate_column: str = "plate",
    site_columns: Sequence[str] = ("site",),
    sites: Sequence[str] = (),
    dialect: str = "duckdb",
    per: str | None = None,
    time_column: str = "time",
) -> str:
    """SQL for the columns site, plate and sightings, which `read_survey` accepts.

    `table` is split at its dots, unless it is given as a list of parts. Plates are left as they
    were logged, so that the reader cleans them by the same rules as any other file. With `per`, the
    period of `time_column` follows the site columns, which may then be none.
    """
    if dialect not in DIALECTS:
        raise ValueError(f"the dialect must be one of {', '.join(DIALECTS)}, not {dialect!r}")
    if isinstance(site_columns, str) or isinstance(sites, str) or not (site_columns or per):
        raise TypeError("site_columns and sites must be lists of names, with at least one column")

    def as_text(column: str) -> str:
        text = "STRING" if dialect == "spark" else "VARCHAR"
        return f"CAST({identifier(column, dialect)} AS {text})"

    source = ".".join(
        identifier(p, dialect) for p in (table.split(".") if isinstance(table, str) else table)
    )
    parts = [f"trim({as_text(column)})" for column in site_columns]
    if per is not None:
        parts.append(_period(identifier(time_column, dialect), Period.of(per), dialect))
    site = " || ' ' || ".join(parts)
    lines = [
        f"SELECT {site} AS site,",
        f"       {as_text(plate_column)} AS plate,",
        "       count(*) AS sightings",
        f"FROM {source}",
    ]
    if sites:
        wanted = ", ".join(f"lower({literal(name.strip(), dialect)})" for name in sites)
        lines.append(f"WHERE lower({site}) IN ({wanted})")
    return "\n".join([*lines, "GROUP BY 1, 2", "ORDER BY 1, 2"])


def _period(column: str, period: Period, dialect: str) -> str:
    """The name that `Period.name` gives, cut from the text of a timestamp."""
    if period.named:
        raise ValueError("a query takes --per hour, day, month or a length, and not named periods")
    text, divide = ("STRING", "DIV") if dialect == "spark" else ("VARCHAR", "//")
    stamp = f"CAST({column} AS TIMESTAMP)"
    day = f"substr(CAST({stamp} AS {text}), 1, {10 if period.seconds else 7})"
    if not period.seconds or not period.needs_clock:
        return day
    length = period.seconds // MINUTE
    start = f"((hour({stamp}) * 60 + minute({stamp})) {divide} {length} * {length})"
    hour, minute = (
        f"lpad(CAST({start} {part} AS {text}), 2, '0')" for part in (f"{divide} 60", "% 60")
    )
    return f"{day} || 'T' || {hour} || ':' || {minute}"
