"""A document's tables as data frames."""

from typing import Any

from platematch.output.model import Document, Table


def frames(document: Document) -> dict[str, Any]:
    """By the name of each table, in lower case. A matrix is indexed by the names of its rows."""
    try:
        import pandas
    except ImportError:
        raise ImportError("data frames need pandas; run `pip install pandas`") from None

    def frame(table: Table) -> Any:
        headings = [column.heading for column in table.columns]
        if not table.shaded or table.labels > 1:
            return pandas.DataFrame(table.rows, columns=headings)
        index = pandas.Index([row[0] for row in table.rows], name=headings[0])
        return pandas.DataFrame([row[1:] for row in table.rows], index, headings[1:], dtype=float)

    tables = *document.data(), *document.main(), *document.others()
    return {table.title.lower().replace(" ", "_"): frame(table) for table in tables}
