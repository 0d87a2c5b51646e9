"""Texts and numbers in the reader's language."""

import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from chagas_models.errors import InputError
from chagas_models.messages import LANGUAGES, MESSAGES, read_catalogue

TEXTS = MESSAGES | read_catalogue(Path(__file__).with_name("locales"))
NAMES = {"en": "English", "es": "Español", "pt": "Português"}
_SWAP_MARKS = str.maketrans(",.", ".,")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Refusal(InputError):
    """An input error whose message is one of the interface's own texts."""

    catalogue = TEXTS


class Amount(NamedTuple):
    """A number that stays a number in a spreadsheet. None is a quantity that does not exist."""

    value: float | None
    unit: str = ""
    decimals: int | None = None
    signed: bool = False


def scale(unit: str) -> int:
    """Shares are fractions in the models and percentages on the page."""
    return 100 if unit == "share" else 1


def decimals_for(amount: Amount) -> int:
    """About three figures; more would claim a precision that no model here has."""
    if amount.decimals is not None:
        return amount.decimals
    size = abs(amount.value or 0) * scale(amount.unit)
    if size == 0 or size >= 99.95:
        return 0
    return 2 if size < 1 or (amount.unit == "ratio" and size < 10) else 1


@dataclass(frozen=True)
class Language:
    code: str

    def __call__(self, key: str, /, **fields: object) -> str:
        text = TEXTS[key][LANGUAGES.index(self.code)]
        return text.format(**{name: self.show(value) for name, value in fields.items()}) if fields else text

    @property
    def decimal_mark(self) -> str:
        return "." if self.code == "en" else ","

    def show(self, value: object) -> str:
        if isinstance(value, Amount):
            return self.amount(value)
        if isinstance(value, int | float) and not isinstance(value, bool):
            return self.number(value)
        return str(value)

    def error(self, error: InputError) -> str:
        return self(error.key, **error.fields)

    def _marks(self, text: str) -> str:
        return (text if self.code == "en" else text.translate(_SWAP_MARKS)).replace("-", "−")

    def number(self, value: float, figures: int = 5) -> str:
        if value and abs(value) < 1e-4:
            digits, power = f"{value:.{figures - 1}e}".split("e")
            return self._marks(digits.rstrip("0").rstrip(".")) + "×10" + str(int(power)).translate(_RAISED)
        decimals = max(figures - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
        text = f"{value:,.{decimals}f}"
        return self._marks(text.rstrip("0").rstrip(".") if decimals else text)

    def amount(self, amount: Amount) -> str:
        if amount.value is None or not np.isfinite(amount.value):
            return self("ui.never" if amount.unit == "year" else "ui.none")
        value, decimals = amount.value * scale(amount.unit), decimals_for(amount)
        if round(value, decimals) == 0:
            faint = value > 1e-6 and not amount.signed and decimals
            text = f"< {10.0**-decimals:.{decimals}f}" if faint else "0"
        else:
            text = f"{value:{'+' if amount.signed else ''},.{decimals}f}"
        return self._marks(text) + ("%" if amount.unit == "share" else "")

    def unit(self, unit: str) -> str:
        return self(f"units.{unit}") if unit else ""

    def reference(self, text: str) -> str:
        """A place in a paper, such as "Table 7"."""
        words = r"Table|Section|Equation|Figure|Simulation|Results"
        return re.sub(words, lambda word: self(f"ui.reference.{word[0].lower()}"), text)
