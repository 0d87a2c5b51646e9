"""Dashes, and the other marks that people put where they have no number."""

from ..errors import InputError
from .cells import Formula, Row, words
from .numbers import read_count, read_share
from .records import listing, message

_DASHES = ("-", "–", "—", "−")
# The empty text stands for cells of punctuation only, such as TabNet's "...".
_NO_DATA = {"", "na", "nd", "sd", "si", "nan", "null", "sindato", "sindatos", "semdado", "semdados", "nodata"}


def doubtful_dash(rows: dict[int, Row]) -> int | None:
    """The first line with a dash for its prevalence and no counts to tell zero from not surveyed."""
    for line, row in rows.items():
        if row["prevalence"] in _DASHES and not (read_count(row["tested"]) and row["positive"]):
            return line
    return None


def fill_gaps(rows: dict[int, Row], dash: str | None, notes: list[InputError]) -> list[Row]:
    """A dash becomes zero where that makes sense, and "no data" becomes empty where the row can spare it."""
    filled, zeros, blanks = [], [], []
    for line, given in rows.items():
        row = dict(given)
        for column in _may_be_zero(row, dash):
            if row[column] in _DASHES:
                row[column] = "0"
                zeros.append(line)
        for column in _spare(row):
            from_counts = column == "prevalence" and isinstance(row[column], Formula)
            if row[column] and (from_counts or "".join(words(row[column])) in _NO_DATA):
                row[column] = ""
                blanks.append(line)
        filled.append(row)
    for key, lines in (("note.dash", zeros), ("note.no_data", blanks)):
        if lines:
            notes.append(message(key, lines=listing(dict.fromkeys(lines))))
    return filled


def _may_be_zero(row: Row, dash: str | None) -> list[str]:
    if dash == "missing":
        return []
    if read_count(row["tested"]) and row["positive"]:
        return ["dogs", "positive"]
    return ["dogs", "prevalence"]


def _spare(row: Row) -> list[str]:
    if read_count(row["tested"]) and read_count(row["positive"]) is not None:
        return ["houses", "dogs", "prevalence"]
    if read_share(row["prevalence"]) is not None:
        return ["houses", "dogs", "tested", "positive"]
    return ["houses", "dogs"]
