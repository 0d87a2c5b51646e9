"""A set of declared inputs, and how they are checked."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from .errors import InputError, excerpt
from .lazy import lazy
from .parameters import Array, Parameter, Params, Rule, Values


@dataclass(frozen=True, eq=False, kw_only=True)
class Form:
    name: str
    parameters: tuple[Parameter, ...]
    rules: tuple[Rule, ...] = ()
    # Whether an input, series or output is part of the scenario: village 3's are not, among two.
    applies: Callable[[str, Values], bool] = lambda name, values: True

    @lazy
    def parameter(self) -> dict[str, Parameter]:
        return {parameter.name: parameter for parameter in self.parameters}

    @lazy
    def defaults(self) -> Values:
        return {parameter.name: parameter.default for parameter in self.parameters}

    def find(self, name: str) -> Parameter:
        if name not in self.parameter:
            raise InputError("inputs.unknown", name=excerpt(name), allowed=", ".join(self.parameter))
        return self.parameter[name]

    def check(self, inputs: Mapping[str, object]) -> Values:
        """Every input, checked, with defaults for those left out."""
        values = self.defaults | {name: self.find(name).check(value) for name, value in inputs.items()}
        self.check_rules(values)
        return values

    def check_rules(self, values: Values) -> None:
        if rule := self.broken_rule(values):
            given = ", ".join(f"{name}={values[name]}" for name in rule.names)
            raise InputError(f"inputs.rule.{rule.key}", given=given)

    def broken_rule(self, values: Values) -> Rule | None:
        p = self.params(values)
        return next((rule for rule in self.rules if not np.all(rule.holds(p))), None)

    def params(self, values: Values, columns: Mapping[str, Array] | None = None) -> Params:
        """Checked values as the equations take them. `columns` gives some a value per run."""
        encoded = np.array([[q.encode(values[q.name])] for q in self.parameters])
        p = Params(**(dict(zip(self.parameter, encoded, strict=True)) | dict(columns or {})))
        for q in self.parameters:
            if q.fallback:
                given = getattr(p, q.name)
                setattr(p, q.name, np.where(np.isnan(given), q.fallback(p), given))
        return p


def once_each(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Names and values from a query or a command line, where a repeat is a mistake."""
    given: dict[str, str] = {}
    for name, value in pairs:
        if name in given:
            raise InputError("inputs.repeated", name=excerpt(name))
        given[name] = value
    return given
