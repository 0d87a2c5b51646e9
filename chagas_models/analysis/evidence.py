"""The papers' figures, and ours for the same inputs."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ..parameters import Values

Summary = dict[str, float | None]


@dataclass(frozen=True)
class Case:
    source: str
    model: str
    inputs: Values
    output: str
    published: float
    recomputed: float  # by an independent program, under the same reading of the paper
    tolerance: float
    minus: Values | None = None  # subtract the output of a run with these inputs
    percent_below: Values | None = None  # or give the percentage by which it lies below such a run
    differs: str = ""  # the known reason that the paper's figure is not reproduced

    @property
    def runs(self) -> list[Values]:
        return [inputs for inputs in (self.inputs, self.minus, self.percent_below) if inputs is not None]

    def compute(self, summary: Callable[[str, Values], Summary]) -> float:
        ours, *other = (float(summary(self.model, inputs)[self.output] or 0) for inputs in self.runs)
        if self.percent_below is not None:
            return 100 * (1 - ours / other[0])
        return ours - sum(other)

    def agrees(self, ours: float) -> bool:
        return abs(ours - self.published) <= self.tolerance


CASES = tuple(Case(**case) for case in json.loads(Path(__file__).with_name("published.json").read_bytes()))
