"""The obvious way to do many runs, to compare against: `solve_ivp` in a loop, on the same equations."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from chagas_models.models import budget, community
from chagas_models.models.budget_coverage import effects
from chagas_models.parameters import YEAR, Params, Values


def floats(p: Params) -> Params:
    return Params(**{name: value.item() for name, value in vars(p).items()})


def _solve(rates: Any, p: Params, span: float, state: Sequence[float]) -> Any:
    return solve_ivp(lambda _, y: rates(y.tolist(), p), (0, span), state, method="LSODA", rtol=1e-4).y[:, -1]


def community_year0(values: Values) -> Any:
    p = floats(community.MODEL.params(values | community.NO_CONTROL))
    state = _solve(community.rates, p, community.BURN_IN, [397, 38, 4163, 402, 1000, 0, 300, 0, 0, 0, 0, 0])
    return np.append(state[:8], [0] * 4)


def community_cases(p: Params, year0: Any) -> float:
    return float(_solve(community.rates, p, p.years * YEAR, year0)[8])


def budget_infected(values: Values) -> float:
    p, state = floats(effects(budget.MODEL.params(values))), np.array([3.1, 0.9, 230.49, 109.46, 0])
    for day in np.arange(0, p.years * YEAR, p.spray_interval):
        span = min(p.spray_interval, p.years * YEAR - day) * p.day
        state = _solve(budget.rates, p, span, state.tolist()) * [1, 1, p.b, p.b, 1]
    return float(state[1] * p.houses)
