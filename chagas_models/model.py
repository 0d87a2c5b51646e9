"""What a model declares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from .form import Form
from .lazy import lazy
from .parameters import Array, Number, Params, Values
from .solvers import Solver

Curves = dict[str, Array]


@dataclass
class Runs:
    """Runs of one model side by side. Each input is an array of length 1, or one value a run."""

    model: "Model"
    p: Params
    solver: Solver
    time: Array  # (times, 1 or runs), in the unit of the model's horizon

    @lazy
    def curves(self) -> Curves:
        """Each series as (times, runs). Solved on first use, since some outputs need no curve."""
        return self.model.curves(self.p, self.time, self.solver)

    def output(self, name: str) -> Array:
        compute = self.model.output[name].compute
        return np.asarray(compute(self) if compute else self.curves[name][-1], dtype=float)


@dataclass(frozen=True)
class Output:
    name: str
    unit: str
    # None reads the last point of the series of the same name. NaN means "does not exist".
    compute: Callable[[Runs], Number] | None = None
    whole_curve: bool = False  # needs every time, not just the last
    optional: bool = False  # may not exist
    effort: int = 1  # its cost, in plain runs, for sizing pieces of work


@dataclass(frozen=True)
class Source:
    citation: str
    url: str = ""


def even_times(horizon: Array, detailed: bool) -> Array:
    return np.linspace(0, 1, 181 if detailed else 46)[:, None] * horizon


@dataclass(frozen=True, eq=False, kw_only=True)
class Model(Form):
    source: Source
    series: Mapping[str, str]  # name -> unit
    outputs: tuple[Output, ...]
    curves: Callable[[Params, Array, Solver], Curves]
    equations: tuple[Callable[..., object], ...]  # the functions shown as "the equations"
    baseline: Values = field(default_factory=dict)  # the inputs that mean "do nothing"
    horizon: str = "years"
    times: Callable[[Array, bool], Array] = even_times
    runs_per_piece: int = 2000  # about a tenth of a second of kernel work
    max_samples: int = 10_000

    @lazy
    def output(self) -> dict[str, Output]:
        return {output.name: output for output in self.outputs}
