"""The editable table of villages, as the browser sends it back."""

from decimal import Decimal

from ..errors import excerpt
from ..messages import LANGUAGES, MESSAGES
from .cells import tidy
from .numbers import count_text
from .records import COLUMNS, MAX_BYTES, MAX_LINES, MAX_VILLAGES, MEGABYTE, Survey, listing, message
from .rules import Source, check


def headers(language: str) -> list[str]:
    """The headings of COLUMNS, for the table and the template."""
    if language not in LANGUAGES:
        raise message(
            "file.bad_choice", option="language", value=excerpt(language), choices=listing(LANGUAGES)
        )
    return [MESSAGES[f"survey.column.{column}"][LANGUAGES.index(language)] for column in COLUMNS]


def check_rows(rows: object, language: str = "en") -> Survey:
    """Check untrusted rows. Empty ones keep their place, so a problem's `row` also indexes what was sent."""
    if not isinstance(rows, list):
        raise message("file.bad_table")
    if len(rows) > MAX_LINES:
        raise message("file.too_many", limit=MAX_VILLAGES)
    size = 0
    cells = []
    for row in rows:
        if not isinstance(row, list) or len(row) != len(COLUMNS):
            raise message("file.bad_table")
        texts = [cell if isinstance(cell, str) else _text(cell) for cell in row]
        size += sum(map(len, texts))
        if size > MAX_BYTES:
            raise message("file.too_big", limit=MAX_BYTES // MEGABYTE)
        # Most cells are empty or a few digits, and skipping them matters on every move of a slider.
        cells.append(
            [text if len(text) < 8 and (not text or text.isdigit()) else tidy(text) for text in texts]
        )
    if sum(map(any, cells)) > MAX_VILLAGES:
        raise message("file.too_many", limit=MAX_VILLAGES)
    return check([row.copy() for row in cells], Source(headers(language), range(1, len(cells) + 1), cells))


def _text(cell: object) -> str:
    if cell is None:
        return ""
    if isinstance(cell, bool) or not isinstance(cell, int | float):
        raise message("file.bad_table")
    return count_text(Decimal(repr(cell) if isinstance(cell, float) else cell))
