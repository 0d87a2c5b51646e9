"""One run at a time with SciPy's LSODA."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache

import numpy as np
from scipy.integrate import odeint, solve_ivp

from ..parameters import Array, Params
from .simd import WIDTH, Program
from .system import System

RELATIVE_TOLERANCE = 1e-6


def advance(system: System, state: Array, table: Array, start: Array, times: Array) -> Array:
    # A solve for few times is typically the years before control, which every move of a slider repeats.
    solve = _remembered if len(times) < 25 else _solve
    runs = zip(state.T.tolist(), table.T.tolist(), start.tolist(), times.T.tolist(), strict=True)
    return np.stack([solve(system, tuple(y), tuple(p), (t0, *t)) for y, p, t0, t in runs], axis=2)


@cache
def _compiled(system: System) -> Callable[[int], None]:
    code, size = Program(arrays=1, integers=0), len(system.negligible)
    (memory,) = code.arrays  # the states, then the parameters, then the rates
    inputs = [code.load_shared(memory, row) for row in range(size + len(system.reads))]
    rates = system.rates(inputs[:size], Params(**dict(zip(system.reads, inputs[size:], strict=True))))
    for row, rate in enumerate(rates):
        code.store(rate, memory, len(inputs) + row)  # each store's spare lanes lie under the next
    return code.compile(brief=True)


def compiled_rates(system: System, values: Sequence[float]) -> Callable[[Array, float], Array]:
    """The equations as machine code, since in Python they would take most of a run's time."""
    size, function = len(system.negligible), _compiled(system)
    memory = np.concatenate([np.zeros(size), values, np.zeros(size + WIDTH)])
    states, rates, address = memory[:size], memory[-size - WIDTH : -WIDTH], memory.ctypes.data

    def evaluate(y: Array, _: float) -> Array:
        states[:] = y
        function(address)
        return rates

    return evaluate


def _solve(system: System, state: Sequence[float], values: Sequence[float], times: Sequence[float]) -> Array:
    if times[-1] == times[0] or not np.isfinite(state).all():
        return np.tile(state, (len(times) - 1, 1))
    rates = compiled_rates(system, values)
    # LSODA refuses a first stop within rounding of the start, and cannot choose a first step for a
    # state that starts at zero with next to no absolute tolerance.
    elapsed = np.round(np.subtract(times, times[0]), 10)
    result, report = odeint(
        rates,
        state,
        elapsed,
        rtol=RELATIVE_TOLERANCE,
        atol=system.negligible,
        h0=elapsed[-1] * 1e-6,
        mxstep=100_000,
        full_output=True,
    )
    if report["message"] == "Integration successful." or elapsed[-1] == 0:
        return result[1:]
    # LSODA can stall on a kink in the stiffest corners, where a Runge–Kutta method does not.
    again = solve_ivp(
        lambda _, y: rates(y, 0).copy(),
        (0, elapsed[-1]),
        state,
        "Radau",
        dense_output=True,
        rtol=RELATIVE_TOLERANCE,
        atol=system.negligible,
    )
    return again.sol(elapsed[1:]).T if again.success else np.full_like(result[1:], np.nan)


_remembered = lru_cache(maxsize=1024)(_solve)
