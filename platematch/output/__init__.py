"""A result as terminal text, CSV or an HTML page."""

from platematch.output.files import write_files
from platematch.output.report import report
from platematch.output.tables import pairs_csv, routes_csv
from platematch.output.text import summary

__all__ = ["pairs_csv", "report", "routes_csv", "summary", "write_files"]
