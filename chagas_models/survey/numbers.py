"""Numbers as people type them, and the one canonical way in which the table shows them."""

import re
from decimal import Decimal

# Full-width characters and the true minus sign. Unicode normalisation would also turn a footnote
# mark into a digit, and read 420¹ as 4201.
_TYPOGRAPHY = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord("−"): ord("-")}
_LONGEST = 120  # Keeps the canonical text of any number short enough for a cell.
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)


def plain(number: Decimal) -> str:
    """With a decimal point, and without an exponent, trailing zeros or thousands marks."""
    return f"{number.normalize():f}" if number else "0"


def read_decimal(text: str) -> Decimal | None:
    """A number whose only mark, point or comma, is the decimal mark."""
    text = text.translate(_TYPOGRAPHY)
    return Decimal(text.replace(",", ".")) if len(text) <= _LONGEST and _DECIMAL.fullmatch(text) else None


def has_percent_sign(text: str) -> bool:
    return "%" in text or "％" in text


def read_share(text: str) -> Decimal | None:
    """A prevalence without its sign. It never reaches a thousand percent, so 1,250 is 1.25."""
    return read_decimal(text.strip("%％ "))


def doubtful_mark(text: str) -> str | None:
    """The mark in a number such as 1.250, which may set off thousands or decimals."""
    match = _EITHER.fullmatch(text.translate(_TYPOGRAPHY))
    return match[1] if match else None


def read_count(text: str, decimal_mark: str | None = None) -> Decimal | None:
    """A number that should be whole, so 1.250 is 1250 unless the point is known to mark decimals."""
    if text.isascii() and text.isdigit():
        return Decimal(text)
    grouped = _GROUPED.fullmatch(text.translate(_TYPOGRAPHY))
    if not grouped or (decimal_mark and doubtful_mark(text) == decimal_mark):
        return read_decimal(text)
    return read_decimal(grouped[1].replace(grouped[2], "") + (grouped[3] or ""))


def count_text(number: Decimal) -> str:
    """Canonical text for a count. 420.125 gets a fourth decimal, or it would read back as 420125."""
    text = plain(number)
    return text + "0" if doubtful_mark(text) else text


def is_number(text: str) -> bool:
    return read_count(text.strip("%％ ")) is not None
