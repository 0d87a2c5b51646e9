"""A parameter's declaration, from which controls, validation, links, exports and docs are made."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from types import SimpleNamespace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .errors import InputError, excerpt

Array = NDArray[np.float64]
# Equations are plain arithmetic, so a "number" may be a float, an array, a symbol or SIMD lanes.
Number = Any
Params = SimpleNamespace
Value = float | int | bool | str | None
Values = dict[str, Value]

YEAR = 365.0

_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_FLAGS = {"true": True, "1": True, "false": False, "0": False}


@dataclass(frozen=True)
class Parameter:
    name: str
    symbol: str
    default: Value
    low: float = 0
    high: float = 1
    unit: str = "share"
    source: str = ""  # the table, section or equation of the model's paper
    basis: Literal["paper", "inferred", "assumed"] = "paper"
    # "control" is a measure, "setting" frames the run; any other group is folded away on the page.
    group: str = "biology"
    kind: Literal["number", "integer", "flag", "choice"] = "number"
    choices: tuple[str, ...] = ()
    step: float | None = None
    slider_high: float | None = None  # where the slider ends, if short of `high`
    # What an input left empty stands for, given the other inputs.
    fallback: Callable[[Params], Number] | None = None
    # Sampled in uncertainty analysis: over the paper's range, or ±50% if just True.
    uncertain: tuple[float, float] | bool = False

    @property
    def numeric(self) -> bool:
        return self.kind in ("number", "integer")

    def check(self, value: object) -> Value:
        """The value in its proper type. Text is read as in a link or on the command line."""
        if isinstance(value, np.generic):
            value = value.item()
        word = value.strip().lower() if isinstance(value, str) else None
        if self.fallback and (value is None or word in ("", "never", "none", "null")):
            return None
        if self.kind == "choice":
            if word in self.choices:
                return word
        elif self.kind == "flag":
            if word in _FLAGS:
                return _FLAGS[word]
            if isinstance(value, Real) and value in (0, 1):
                return bool(value)
        else:
            number = float(word.replace(",", ".")) if word and _DECIMAL.fullmatch(word) else value
            if isinstance(number, int | float) and not isinstance(number, bool):
                whole = self.kind == "integer"
                if self.low <= number <= self.high and not (whole and number % 1):
                    return int(number) if whole else float(number) + 0.0  # + 0.0 drops the sign of -0
        raise InputError(
            f"inputs.{self.kind}",
            name=self.name,
            value=excerpt(value),
            low=_plain(self.low),
            high=_plain(self.high),
            choices=", ".join(self.choices),
        )

    def encode(self, value: Value) -> float:
        """A checked value as the float that the equations see; NaN stands for an empty input."""
        if isinstance(value, str):
            return float(self.choices.index(value))
        return math.nan if value is None else float(value)


@dataclass(frozen=True)
class Rule:
    """A condition on several inputs together. Its message is `inputs.rule.<key>`."""

    key: str
    names: tuple[str, ...]
    holds: Callable[[Params], Number]


def never(_: Params) -> float:
    """The fallback of a year that is left empty."""
    return math.inf


def replace(p: Params, **changes: Number) -> Params:
    return Params(**(vars(p) | changes))


def _plain(number: float) -> str:
    return np.format_float_positional(number, trim="-")
