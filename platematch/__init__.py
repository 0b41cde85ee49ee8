"""Estimate how many vehicles were truly seen at every site of a partial number plate survey."""

from platematch.analysis import analyse
from platematch.reading import read_survey
from platematch.result import Result
from platematch.simulation import simulate
from platematch.survey import Survey
from platematch.version import __version__

__all__ = ["Result", "Survey", "__version__", "analyse", "read_survey", "simulate"]
