"""One run at a time with SciPy's LSODA."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.integrate import odeint, solve_ivp

from ..parameters import Array, Params
from .system import System

RELATIVE_TOLERANCE = 1e-8


def advance(system: System, state: Array, table: Array, start: Array, times: Array) -> Array:
    # A solve for one time is typically a burn-in, which every move of a control asks for again.
    solve = _remembered if len(times) == 1 else _solve
    runs = zip(state.T.tolist(), table.T.tolist(), start.tolist(), times.T.tolist(), strict=True)
    return np.stack([solve(system, tuple(y), tuple(p), (t0, *t)) for y, p, t0, t in runs], axis=2)


def _solve(system: System, state: Sequence[float], values: Sequence[float], times: Sequence[float]) -> Array:
    if times[-1] == times[0] or not np.isfinite(state).all():
        return np.tile(state, (len(times) - 1, 1))
    p, rates = Params(**dict(zip(system.reads, values, strict=True))), system.rates
    # LSODA refuses a first stop within rounding of the start, and cannot choose a first step for a
    # state that starts at zero with next to no absolute tolerance.
    elapsed = np.round(np.subtract(times, times[0]), 10)
    result, report = odeint(
        lambda y, _: rates(y.tolist(), p),
        state,
        elapsed,
        rtol=RELATIVE_TOLERANCE,
        atol=np.array(system.negligible) / 100,
        h0=elapsed[-1] * 1e-8,
        mxstep=100_000,
        full_output=True,
    )
    if report["message"] == "Integration successful." or elapsed[-1] == 0:
        return result[1:]
    # LSODA can stall on a kink in the stiffest corners, where a Runge–Kutta method does not.
    again = solve_ivp(
        lambda _, y: rates(y.tolist(), p),
        (0, elapsed[-1]),
        state,
        "Radau",
        dense_output=True,
        rtol=RELATIVE_TOLERANCE * 100,
        atol=system.negligible,
    )
    return again.sol(elapsed[1:]).T if again.success else np.full_like(result[1:], np.nan)


_remembered = lru_cache(maxsize=256)(_solve)
