"""Read a survey from files, a data frame or lists of plates.

A file is opened (`files`) as tables (`cells`). Each table is laid out (`layouts`) and scanned
(`scanning`), its labels are made `sites`, its `times` are read, and its plates cleaned
(`cleaning`). `tally` runs these steps for an estimate, and `timed` for journeys.
"""

from typing import TYPE_CHECKING

from platematch._moved import moved_from
from platematch.reading.inputs import Files, as_survey, read_survey

if TYPE_CHECKING:  # at run time, the names that have moved are listed too
    __all__ = ["Files", "as_survey", "read_survey"]
__getattr__ = moved_from(__name__)
