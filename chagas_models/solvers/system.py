"""Systems of equations, and solving them through phases of control."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..lazy import lazy
from ..parameters import Array, Number, Params


def positive(x: Number) -> Number:
    """max(x, 0), in arithmetic that every solver accepts."""
    return (x + abs(x)) / 2


class _Recorder(Params):
    """Stands in for the parameters, and keeps the names that the equations ask for."""

    def __getattr__(self, name: str) -> float:
        setattr(self, name, 0.5)
        return 0.5


@dataclass(frozen=True, eq=False)
class System:
    """dy/dt = rates(y, p)."""

    rates: Callable[[Sequence[Number], Params], Sequence[Number]]
    negligible: tuple[float, ...]  # for each state, the amount too small to matter

    @lazy
    def reads(self) -> tuple[str, ...]:
        p = _Recorder()
        self.rates([1.0] * len(self.negligible), p)
        return tuple(vars(p))


@dataclass(frozen=True, eq=False)
class DelaySystem:
    """dy/dt = rates(y, lagged, season, p), where `lagged` is delayed(y, season, p) of `p.<lag>` days ago.

    `seasons(day, maths)` gives the functions of the day of the year, using the functions of `maths`
    (NumPy or SymEngine). `p.year` counts the years from 0. The past is constant.
    """

    name: str
    size: int
    rates: Callable[[Sequence[Number], Sequence[Number], Sequence[Number], Params], Sequence[Number]]
    delayed: Callable[[Sequence[Number], Sequence[Number], Params], Sequence[Number]]
    seasons: Callable[[Number, Any], Sequence[Number]]
    lag: str
    fastest: Callable[[Params], Array]  # a bound on the quickest rate, per day, for a fixed step
    brief_days: tuple[float, ...]  # days of the year with changes so short that a long step would miss them

    @lazy
    def reads(self) -> tuple[str, ...]:
        p = _Recorder(year=0.0)
        getattr(p, self.lag)
        y, season = [1.0] * self.size, self.seasons(1.0, np)
        self.rates(y, self.delayed(y, season, p), season, p)
        return tuple(name for name in vars(p) if name != "year")


class Phase(NamedTuple):
    """Parameters that hold until `end`, when the states are multiplied by `jump`."""

    end: Number
    p: Params
    jump: Array | None = None


@dataclass(frozen=True)
class Solver:
    """Arrays end in the run axis: states are (states, runs), results (times, states, runs).

    A run that cannot be solved gives NaN, and leaves the others alone.
    """

    advance: Callable[[System, Array, Array, Array, Array], Array]
    advance_delayed: Callable[[DelaySystem, Array, Array, Array, Array], Array]

    def solve(self, system: System, state: Array, p: Params, times: Array, start: Number = 0.0) -> Array:
        """The states at `times`, which rise from `start`."""
        state, table, times, first = _side_by_side(
            state, _table(p, system.reads), times, np.reshape(start, (1, -1))
        )
        result = self.advance(system, state, table, first[0], times)
        return _drop_round_off(result, np.array(system.negligible)[:, None])

    def solve_phases(
        self, system: System, state: Array, phases: Iterable[Phase], times: Array, start: Number = 0.0
    ) -> Array:
        """The same through successive phases, so that no solver steps over a switch.

        A time at the very end of a phase shows the state before its jump.
        """
        result, last = np.tile(state, (len(times), 1, 1)), times[-1]
        for phase in phases:
            end = np.maximum(start, np.minimum(phase.end, last))
            if np.any(end > start):
                inside = (times > start) & (times <= end)
                rows = np.flatnonzero(inside.any(axis=1))
                stops = np.vstack([np.clip(times[rows], start, end), end])
                solved = self.solve(system, state, phase.p, stops, start)
                if solved.shape[2] > result.shape[2]:
                    result = np.repeat(result, solved.shape[2], axis=2)
                result[rows] = np.where(inside[rows, None], solved[:-1], result[rows])
                state = solved[-1] if phase.jump is None else solved[-1] * phase.jump
            start = end
        return result

    def solve_delayed(self, system: DelaySystem, state: Array, p: Params, times: Array) -> Array:
        """The states at `times`, in days from 0 and multiples of 5."""
        state, table, times, fastest = _side_by_side(
            state, _table(p, system.reads), times, system.fastest(p)[None]
        )
        return _drop_round_off(self.advance_delayed(system, state, table, fastest[0], times), 1e-9)


def stack(*rows: Number) -> Array:
    """Scalars and per-run arrays as one (rows, runs) array."""
    table = np.empty((len(rows), max(getattr(row, "size", 1) for row in rows)))
    for index, row in enumerate(rows):
        table[index] = row
    return table


def _table(p: Params, names: Sequence[str]) -> Array:
    return stack(*(getattr(p, name) for name in names))


def _side_by_side(*arrays: Array) -> list[Array]:
    runs = max(array.shape[1] for array in arrays)
    return [array if array.shape[1] == runs else np.repeat(array, runs, axis=1) for array in arrays]


def _drop_round_off(states: Array, negligible: Number) -> Array:
    """An empty compartment may land a hair under zero. Any further under is a failure."""
    if (states < 0).any():
        return np.where(states < -1000 * np.maximum(negligible, 1e-12), np.nan, np.maximum(states, 0))
    return states
