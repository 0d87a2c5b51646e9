"""Latin hypercube samples of a model's uncertain inputs, run in pieces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy.stats import qmc

from ..lazy import lazy
from ..model import Model
from ..parameters import Array, Values
from ..runner import evaluate, possible

LEVELS = 10  # of a control, as in Ramalho's Figures 33–38
BAND = (5, 50, 95)


class Range(NamedTuple):
    low: float
    high: float
    basis: Literal["paper", "assumed", "yours"]


def default_range(model: Model, values: Values, name: str) -> Range:
    """The paper's range while the input has the paper's value; else ±50%, within what is allowed."""
    q = model.parameter[name]
    if isinstance(q.uncertain, tuple) and values[name] == q.default:
        return Range(*q.uncertain, "paper")
    value = getattr(model.params(values), name).item()
    return Range(max(q.low, value / 2), min(q.high, value * 1.5), "assumed")


def default_ranges(model: Model, values: Values) -> dict[str, Range]:
    return {q.name: default_range(model, values, q.name) for q in model.parameters if q.uncertain}


@dataclass(frozen=True)
class Samples:
    """Results by sample. Samples that are impossible or failed are counted, and left out of the rest."""

    inputs: dict[str, Array]
    outputs: dict[str, Array]  # NaN where the quantity does not exist in that sample
    baseline: dict[str, Array]  # the same samples, doing nothing
    curves: dict[str, Array]  # (times, samples)
    used: int
    impossible: int
    failed: int


@dataclass(frozen=True)
class Study:
    model: Model
    values: Values
    ranges: Mapping[str, Range]
    samples: int
    seed: int
    outputs: tuple[str, ...]
    series: tuple[str, ...] = ()
    control: str | None = None  # if given, `samples` are drawn anew at each of its LEVELS

    @lazy
    def levels(self) -> Array:
        q = self.model.parameter[self.control or ""]
        return np.linspace(q.low, q.slider_high or q.high, LEVELS)

    @lazy
    def columns(self) -> dict[str, Array]:
        varied = {name: r for name, r in self.ranges.items() if r.high > r.low and name != self.control}
        sampler = qmc.LatinHypercube(max(len(varied), 1), rng=self.seed)
        unit = np.vstack([sampler.random(self.samples) for _ in range(LEVELS if self.control else 1)])
        columns = {name: np.full(len(unit), r.low) for name, r in self.ranges.items()}
        for (name, r), draws in zip(varied.items(), unit.T, strict=False):
            columns[name] = r.low + (r.high - r.low) * draws
        if self.control:
            columns[self.control] = np.repeat(self.levels, self.samples)
        return columns

    @property
    def _piece_size(self) -> int:
        return self.model.runs_per_piece // 4  # each sample has its own start, curves and baseline

    @property
    def pieces(self) -> int:
        return -(-self.samples * (LEVELS if self.control else 1) // self._piece_size)

    def piece(self, index: int) -> dict[str, Array]:
        rows = slice(index * self._piece_size, (index + 1) * self._piece_size)
        columns = {name: column[rows] for name, column in self.columns.items()}
        outputs, curves = evaluate(self.model, self.values, columns, self.outputs, self.series)
        idle = self.values | self.model.baseline
        if self.control or idle == self.values:
            baseline = outputs
        else:
            baseline = evaluate(self.model, idle, columns, self.outputs)[0]
        return {"outputs": outputs, "baseline": baseline, "curves": curves.astype(np.float32)}

    def join(self, pieces: Sequence[Mapping[str, Array]]) -> Samples:
        outputs, baseline, curves = (
            np.concatenate([piece[part] for piece in pieces], axis=-1)
            for part in ("outputs", "baseline", "curves")
        )
        allowed = possible(self.model, self.values, self.columns)
        needed = [not self.model.output[name].optional for name in self.outputs]
        broken = np.isnan(outputs + baseline)[needed].any(axis=0) | np.isnan(curves).any(axis=(0, 1))
        good = allowed & ~broken
        return Samples(
            inputs={name: column[good] for name, column in self.columns.items()},
            outputs=dict(zip(self.outputs, outputs[:, good], strict=True)),
            baseline={} if self.control else dict(zip(self.outputs, baseline[:, good], strict=True)),
            curves=dict(zip(self.series, curves[..., good], strict=True)),
            used=int(good.sum()),
            impossible=int((~allowed).sum()),
            failed=int((allowed & broken).sum()),
        )

    def run(self) -> Samples:
        return self.join([self.piece(index) for index in range(self.pieces)])
