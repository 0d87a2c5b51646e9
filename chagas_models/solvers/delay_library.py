"""One run of a delay system at a time with jitcdde, or with the kernel where there is no C compiler."""

import threading
from pathlib import Path
from typing import Any

import numpy as np

from ..parameters import YEAR, Array
from . import delay_build, delay_kernel
from .system import DelaySystem

_idle: dict[Path, list[Any]] = {}  # an integrator holds state, so each thread borrows its own
_lock = threading.Lock()


def solve(system: DelaySystem, state: Array, table: Array, fastest: Array, times: Array) -> Array:
    module = delay_build.module_for(system)
    if module is None:
        return delay_kernel.solve(system, state, table, fastest, times)
    with _lock:
        spare = _idle.setdefault(module, [])
        integrator = spare.pop() if spare else delay_build.load(system, module)
    runs = zip(state.T, table.T, times.T, strict=True)
    result = np.stack([_integrate(integrator, system, *run) for run in runs], axis=2)
    spare.append(integrator)
    return result


def _integrate(integrator: Any, system: DelaySystem, state: Array, values: Array, times: Array) -> Array:
    from jitcdde import UnsuccessfulIntegration

    lag = values[system.reads.index(system.lag)]
    integrator.purge_past()
    integrator.max_delay = lag
    integrator.add_past_points([(time, state, np.zeros_like(state)) for time in (-lag - 1, -1, 0)])
    integrator.set_parameters(values)
    # Bugs that all but die out come back, so accuracy is relative at any size.
    integrator.set_integration_parameters(atol=1e-100, rtol=3e-6, first_step=1e-3, min_step=1e-60)
    integrator.adjust_diff()
    samples, step = [state], delay_kernel.SAMPLE_DAYS
    careful = {day // step * step for day in system.brief_days}
    try:
        for day in range(0, int(times[-1]), step):
            integrator.max_step = 0.2 if day % YEAR in careful else 1.0
            integrator.dt = min(integrator.dt, integrator.max_step)
            samples.append(integrator.integrate(day + step))
        return np.array(samples)[np.rint(times / step).astype(int)]
    except UnsuccessfulIntegration:
        return np.full((len(times), len(state)), np.nan)
