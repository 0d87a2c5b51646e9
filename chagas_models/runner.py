"""Running a model once, or many times side by side."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .errors import InputError, SolverError, excerpt
from .model import Model, Runs
from .parameters import Array, Values
from .solvers import KERNEL, LIBRARY, Solver

MAX_SWEEP_RUNS = 1_000_000


@dataclass(frozen=True)
class Result:
    inputs: Values
    summary: dict[str, float | None]  # None where the quantity does not exist
    time: Array
    series: dict[str, Array]

    def to_dict(self) -> dict[str, Any]:
        """Plain lists and numbers, as the HTTP API and the command give them."""
        series = {name: values.tolist() for name, values in self.series.items()}
        return {"inputs": self.inputs, "summary": self.summary, "time": self.time.tolist(), "series": series}


def solve(model: Model, values: Values, solver: Solver = LIBRARY) -> Result:
    """One run, of checked values."""
    p = model.params(values)
    runs = Runs(model, p, solver, model.times(getattr(p, model.horizon), True))
    series = {name: runs.curves[name][:, 0].copy() for name in model.series if model.applies(name, values)}
    if not all(np.isfinite(curve).all() for curve in series.values()):
        raise SolverError(f"The {model.name} equations could not be solved for these inputs.")
    figures = {name: runs.output(name).item() for name in model.output if model.applies(name, values)}
    summary = {name: value if math.isfinite(value) else None for name, value in figures.items()}
    return Result(dict(values), summary, runs.time[:, 0], series)


def possible(model: Model, values: Values, columns: Mapping[str, Array]) -> Any:
    """For each run, whether its inputs keep the model's rules."""
    p = model.params(values, columns)
    mask = np.ones(max((len(column) for column in columns.values()), default=1), dtype=bool)
    for rule in model.rules:
        mask &= rule.holds(p)
    return mask


def coarse_times(model: Model, values: Values) -> Array:
    return model.times(np.array([values[model.horizon]], dtype=float), False)[:, 0]


def evaluate(
    model: Model,
    values: Values,
    columns: Mapping[str, Array],
    outputs: Sequence[str],
    series: Sequence[str] = (),
) -> tuple[Array, Array]:
    """Outputs as (outputs, runs) and coarse curves as (series, times, runs), from the kernel.

    `columns` holds the inputs that differ between runs. A run that is impossible or fails is NaN.
    """
    mask = possible(model, values, columns)
    detailed = any(model.output[name].whole_curve for name in outputs)
    time_count = len(coarse_times(model, values)) if series else 0
    figures = np.full((len(outputs), len(mask)), np.nan)
    curves = np.full((len(series), time_count, len(mask)), np.nan)
    wanted = np.flatnonzero(mask)
    for first in range(0, len(wanted), model.runs_per_piece):
        chosen = wanted[first : first + model.runs_per_piece]
        p = model.params(values, {name: column[chosen] for name, column in columns.items()})
        horizon = getattr(p, model.horizon)
        runs = Runs(model, p, KERNEL, model.times(horizon, detailed) if detailed or series else horizon[None])
        for row, name in enumerate(outputs):
            figures[row, chosen] = runs.output(name)
        for row, name in enumerate(series):
            curves[row][:, chosen] = runs.curves[name][:: (len(runs.time) - 1) // (time_count - 1)]
    return figures, curves


def grid(axes: Mapping[str, Array]) -> dict[str, Array]:
    """Every combination of the axes, as columns, with the last axis changing fastest."""
    mesh = np.meshgrid(*axes.values(), indexing="ij")
    return {name: column.ravel() for name, column in zip(axes, mesh, strict=True)}


def sweep(model: Model, output: str, inputs: Mapping[str, Any]) -> Array:
    values, axes, firsts = dict(model.defaults), {}, {}
    for name, given in inputs.items():
        parameter = model.find(name)
        if isinstance(given, str | bytes | Mapping) or not np.iterable(given):
            values[name] = parameter.check(given[()] if isinstance(given, np.ndarray) else given)
            continue
        checked = [parameter.check(value) for value in given]
        if not checked:
            raise InputError("inputs.axis", name=name)
        axes[name] = np.array([parameter.encode(value) for value in checked])
        firsts[name], values[name] = checked[0], checked[int(axes[name].argmax())]
    outputs = [name for name in model.output if model.applies(name, values)]
    if output not in outputs:
        raise InputError("inputs.choice", name="output", value=excerpt(output), choices=", ".join(outputs))
    shape = tuple(len(axis) for axis in axes.values())
    if math.prod(shape) > MAX_SWEEP_RUNS:
        raise InputError("inputs.too_many_runs", runs=math.prod(shape), limit=MAX_SWEEP_RUNS)
    columns = grid(axes)
    mask = possible(model, values, columns)
    if not mask.any():
        model.check_rules(values | firsts)
    result = evaluate(model, values, columns, [output])[0][0]
    if not model.output[output].optional and np.isnan(result[mask]).any():
        raise SolverError(f"The {model.name} equations could not be solved for some of these inputs.")
    return result.reshape(shape)
