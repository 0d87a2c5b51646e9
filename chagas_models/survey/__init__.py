"""A district's village survey, read from a file or from the editable table."""

from .reader import read_survey
from .records import (
    COLUMNS,
    MAX_BYTES,
    MAX_VILLAGES,
    OPTION_NAMES,
    OPTIONS,
    Problem,
    Question,
    Survey,
    Village,
)
from .table import check_rows, headers

__all__ = [
    "COLUMNS",
    "MAX_BYTES",
    "MAX_VILLAGES",
    "OPTIONS",
    "OPTION_NAMES",
    "Problem",
    "Question",
    "Survey",
    "Village",
    "check_rows",
    "headers",
    "read_survey",
]
