"""Model runs, through the cache."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext

import numpy as np

from chagas_models import runner
from chagas_models.model import Model
from chagas_models.parameters import Array, Values
from chagas_models.solvers import KERNEL, LIBRARY

from .cache import SHARED, make_key
from .limits import SLOW_RUNS
from .work import Work

SLOW_MODELS = ("villages", "budget")  # one run can take a large part of a second


def turn_for(model: Model) -> AbstractContextManager[None]:
    return SLOW_RUNS.turn() if model.name in SLOW_MODELS else nullcontext()


def cached_run(model: Model, values: Values, dragging: bool = False) -> runner.Result:
    """In mid-drag the kernel stands in for jitcdde, which is several times slower, until the release."""
    key, solver = make_key("run", model.name, values), LIBRARY
    if dragging and model.name == "villages" and SHARED.get(key) is None:
        key, solver = make_key("draft", model.name, values), KERNEL
    if (arrays := SHARED.get(key)) is None:
        with turn_for(model):
            result = runner.solve(model, values, solver)
        summary = np.array(list(result.summary.values()), dtype=float)
        SHARED.put(key, {"summary": summary, "time": result.time, **result.series})
        return result
    names = [name for name in model.output if model.applies(name, values)]
    figures = {n: None if np.isnan(v) else v for n, v in zip(names, arrays["summary"].tolist(), strict=True)}
    return runner.Result(values, figures, arrays["time"], {n: arrays[n] for n in model.series if n in arrays})


def cached_batch(
    work: Work, model: Model, values: Values, columns: Mapping[str, Array], outputs: Sequence[str]
) -> Array:
    """(outputs, runs). The inputs in `columns` are not in the key, so moving their sliders is free."""
    held = {name: value for name, value in values.items() if name not in columns}
    key = "batch", model.name, held, {name: column.tolist() for name, column in columns.items()}, outputs
    size = min(model.runs_per_piece // model.output[name].effort for name in outputs)

    def piece(index: int) -> dict[str, Array]:
        part = {name: column[index * size : (index + 1) * size] for name, column in columns.items()}
        with turn_for(model) if count == 1 else nullcontext():  # several pieces already take turns
            return {"outputs": runner.evaluate(model, values, part, outputs)[0]}

    count = -(-len(next(iter(columns.values()))) // size)
    return np.hstack([part["outputs"] for part in work.pieces(key, count, piece)])
