"""Many runs of a seasonal delay system side by side: classical Runge–Kutta, compiled to SIMD.

The step is a power-of-two fraction of a day, so every switch of the seasons falls between two steps
and the past is read at points that were stored. Runs with the same step and delay go together.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache

import numpy as np

from ..parameters import YEAR, Array, Number, Params
from .simd import WIDTH, Program, Variables, padded
from .system import DelaySystem, stack

SAMPLE_DAYS = 5
SAMPLES = int(YEAR) // SAMPLE_DAYS
MIN_STEPS_PER_DAY = 4


def solve(system: DelaySystem, state: Array, table: Array, fastest: Array, times: Array) -> Array:
    # step × fastest rate ≤ 1 keeps well inside the method's limit of stability, 2.78.
    per_day = 2 ** np.ceil(np.log2(np.maximum(fastest, MIN_STEPS_PER_DAY)))
    lag = table[system.reads.index(system.lag)]
    result = np.empty((len(times), *state.shape))
    for steps, days in set(zip(per_day, lag, strict=True)):
        runs = np.flatnonzero((per_day == steps) & (lag == days))
        for block in np.array_split(runs, range(WIDTH, len(runs), WIDTH)):
            samples = np.rint(times[:, block] / SAMPLE_DAYS).astype(int)
            years = -(-samples.max() // SAMPLES)
            solved = _solve_block(system, state[:, block], table[:, block], int(steps), int(days), years)
            result[..., block] = np.take_along_axis(solved[..., : len(block)], samples[:, None], axis=0)
    return result


def _solve_block(
    system: DelaySystem, state: Array, table: Array, per_day: int, lag: int, years: int
) -> Array:
    state, table = padded(state), padded(table)
    p = Params(**dict(zip(system.reads, table, strict=True)))
    back = lag * per_day
    before = system.seasons(np.arange(-back, 1)[:, None] / per_day % YEAR, np)
    past = np.stack(system.delayed(list(state), before, p), axis=1)
    history = np.concatenate([past, np.empty((int(YEAR) * per_day, *past.shape[1:]))])
    result = np.empty((years * SAMPLES + 1, *state.shape))
    result[0] = state
    run_year, seasons = compiled(system), _season_table(system.seasons, per_day)
    for year in range(years):
        clock, rest = np.array([1 / per_day, year]), result[year * SAMPLES :]
        run_year(table, seasons, clock, history, rest, SAMPLES, SAMPLE_DAYS * per_day, back)
        history[: back + 1] = history[-back - 1 :]
    return result


@lru_cache(maxsize=8)
def _season_table(seasons: Callable[..., Sequence[Number]], per_day: int) -> Array:
    """(steps, 4 stages, seasons). The ends are read just inside the step, on their side of a switch."""
    days = (np.arange(int(YEAR) * per_day)[:, None] + [1e-9, 0.5, 0.5, 1 - 1e-9]) / per_day
    return np.ascontiguousarray(stack(*seasons(days.ravel(), np)).T)


@cache
def compiled(system: DelaySystem) -> Callable[..., None]:
    """One year of one block of runs. The stages are a loop, to compile the equations once, not four times."""
    code = Program(arrays=5, integers=3)
    table, seasons, clock, history, result = code.arrays
    samples, steps_per_sample, back = code.integers
    season_count = len(system.seasons(0.0, np))
    h = code.load_shared(clock, 0)
    p = Params(**{name: code.load(table, row * WIDTH) for row, name in enumerate(system.reads)})
    p.year = code.load_shared(clock, 1)
    y = Variables(code, [code.load(result, row * WIDTH) for row in range(system.size)])

    def season(step: Number, stage: Number) -> list[Number]:
        place = (step, 4 * season_count), (stage, season_count)
        return [code.load_shared(seasons, *place, row) for row in range(season_count)]

    with code.count(samples) as sample:
        with code.count(steps_per_sample) as within:
            step = code.index((sample, steps_per_sample), within)
            old = y.get()
            trial, counter = Variables(code, old), Variables(code, [0])
            delayed_count = len(system.delayed(old, season(step, 0), p))
            stride = delayed_count * WIDTH
            with code.count(code.index(4)) as stage:
                (number,) = counter.get()
                end = code.where(number < 1, 0, code.where(number > 2, 1, 0.5))
                lagged = [
                    (1 - end) * code.load(history, (step, stride), row * WIDTH)
                    + end * code.load(history, (step, stride), stride + row * WIDTH)
                    for row in range(delayed_count)
                ]
                slope = system.rates(trial.get(), lagged, season(step, stage), p)
                weight = h * code.where(abs(number - 1.5) < 1, 1 / 3, 1 / 6)
                reach = h * code.where(number < 2, 0.5, 1)
                y.set([v + weight * k for v, k in zip(y.get(), slope, strict=True)])
                trial.set([v + reach * k for v, k in zip(old, slope, strict=True)])
                counter.set([number + 1])
            for row, value in enumerate(system.delayed(y.get(), season(step, 3), p)):
                code.store(value, history, (code.index(step, back, 1), stride), row * WIDTH)
        for row, value in enumerate(y.get()):
            code.store(value, result, (code.index(sample, 1), system.size * WIDTH), row * WIDTH)
    return code.compile()
