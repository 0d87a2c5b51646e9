"""The grid of cells that text files and workbooks are both turned into."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

MAX_CELL = 300
MAX_COLUMNS = 256

Row = dict[str, str]  # A village's cells, by the names in COLUMNS.

# Control characters, zero-width marks and the lone surrogates that JSON can carry but UTF-8 cannot.
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\ufeff\ud800-\udfff]")


class Stored(str):
    """A number that a workbook stores as a number, so its point is surely a decimal point."""


class Formula(str):
    """A formula that was saved without its result."""


class Line(NamedTuple):
    """A row that is not blank, numbered as an editor or a spreadsheet shows it."""

    number: int
    cells: list[str]

    def at(self, position: int | None) -> str:
        return self.cells[position] if position is not None and position < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """`lines` is lazy, so that an oversized or unrelated sheet is never read to its end."""

    name: str
    lines: Iterator[Line]
    hidden: bool = False
    separator: str = ""


def tidy(text: str) -> str:
    """A cell's text on one line, without padding or invisible characters."""
    if not text.isprintable():
        text = _INVISIBLE.sub("", text)
    text = " ".join(unicodedata.normalize("NFC", text).split())
    return text if len(text) <= MAX_CELL else text[: MAX_CELL - 1] + "…"


def words(text: str) -> list[str]:
    """The words of a text, in lower case and without accents."""
    plain = unicodedata.normalize("NFKD", text).casefold()
    return re.findall(r"[^\W\d_]+|\d+|[%‰]", re.sub("[\u0300-\u036f]", "", plain))


def column_letter(position: int) -> str:
    """A column's name in a spreadsheet: A to Z, then AA."""
    rest, last = divmod(position, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)
