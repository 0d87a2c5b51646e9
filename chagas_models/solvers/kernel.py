"""Many runs side by side: the Rosenbrock method RODAS, of order 4(3), compiled to SIMD.

Bugs change in days and people in decades, which holds an explicit method to steps of about two weeks.
This one is stable at any step, and takes tens of steps where that takes a thousand. Each run chooses
its own steps, so its result does not depend on its neighbours.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from ..parameters import Array, Number, Params
from .jacobian import linearise, shifted_solver
from .simd import WIDTH, Program, Variables, padded
from .system import System

RELATIVE_TOLERANCE = 5e-4  # of the third-order estimate; the fourth-order result is far closer
MAX_STEPS = 200_000

# Hairer and Wanner, Solving Ordinary Differential Equations II, section VI.4. The last two stages
# start from the one before, and the last correction is the error estimate.
_GAMMA = 0.25
_A5 = (1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895)
_A = (
    (1.544,),
    (0.9466785280815826, 0.2557011698983284),
    (3.314825187068521, 2.896124015972201, 0.9986419139977817),
    _A5,
    (*_A5, 1.0),
)
_C = (
    (-5.6688,),
    (-2.430093356833875, -0.2063599157091915),
    (-0.1073529058151375, -9.594562251023355, -20.47028614809616),
    (7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616),
    (8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054),
)


def advance(system: System, state: Array, table: Array, start: Array, times: Array) -> Array:
    runs = state.shape[1]
    state = padded(state)
    result = np.empty((len(times), *state.shape))
    compiled(system)(state, padded(table), padded(start), padded(times), result, len(times), state.shape[1])
    return result[..., :runs]


@cache
def compiled(system: System) -> Callable[..., None]:
    code = Program(arrays=5, integers=2)
    state, table, start, times, result = code.arrays
    time_count, runs = code.integers
    size = len(system.negligible)
    with code.count(runs, WIDTH) as run:
        p = Params(**{name: code.load(table, (row, runs), run) for row, name in enumerate(system.reads)})
        y = Variables(code, [code.load(state, (row, runs), run) for row in range(size)])
        clock = Variables(code, [code.load(start, run), 1.0, 0])  # time, next step, steps taken
        with code.count(time_count) as stop:
            target = code.load(times, (stop, runs), run)
            with code.while_any(lambda: clock.get()[0] < target):
                _try_step(code, system, p, y, clock, target)
            failed = clock.get()[2] > MAX_STEPS
            for row, value in enumerate(y.get()):
                code.store(code.where(failed, np.nan, value), result, (stop, size, runs), (row, runs), run)
    return code.compile()


def _try_step(
    code: Program, system: System, p: Params, y: Variables, clock: Variables, target: Number
) -> None:
    time, wanted, steps = clock.get()
    left = target - time
    waiting = left < 1e-30  # for the other runs to reach this stop
    h = code.where(waiting, 1, code.at_most(wanted, left))
    old = y.get()
    slope, jacobian = linearise(lambda state: system.rates(state, p), old)
    solve = shifted_solver(jacobian, 1 / (_GAMMA * h))
    stages = [solve(slope)]
    for a, c in zip(_A, _C, strict=True):
        trial = _combined(old, a, stages)
        stages.append(solve(_combined(system.rates(trial, p), [1 / h * weight for weight in c], stages)))
    new = _combined(trial, [1.0], stages[-1:])
    error: Number = sum(
        abs(correction) / (negligible + RELATIVE_TOLERANCE * abs(value))
        for correction, value, negligible in zip(stages[-1], new, system.negligible, strict=True)
    )
    good = code.where(waiting, 2, error) < 1
    y.set([code.where(good, *pair) for pair in zip(new, old, strict=True)])

    factor = 0.9 / code.intrinsic("sqrt", code.intrinsic("sqrt", error))
    arrived = good & (h < wanted)
    following = code.where(arrived, wanted, h * code.at_most(code.at_least(factor, 0.1), 10))
    steps = code.where(following > 1e-25, steps + 1, np.inf)
    time = code.where(arrived, target, code.where(good, time + h, time))
    moved = [code.where(steps > MAX_STEPS, np.inf, time), following, steps]
    held = [code.at_least(clock.get()[0], target), *clock.get()[1:]]
    clock.set([code.where(waiting, *pair) for pair in zip(held, moved, strict=True)])


def _combined(
    base: Sequence[Number], weights: Sequence[Number], stages: Sequence[Sequence[Number]]
) -> list[Number]:
    return [
        sum((weight * stage[row] for weight, stage in zip(weights, stages, strict=True)), value)
        for row, value in enumerate(base)
    ]
