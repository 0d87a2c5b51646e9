"""The seasonal delay equations of Coffield et al. 2023. Rates are per day."""

from collections.abc import Sequence
from functools import cache
from math import exp, pi
from typing import Any

import numpy as np

from ..parameters import YEAR, Array, Number, Params
from ..solvers import DelaySystem, positive

STATES = 8  # for each village: V, V_i, W, W_i, N_s, N_i, D_i, M_i
KNOWN_HOUSES = 74  # where the bite rates were measured
AUTUMN, WINTER, SPRING, SUMMER = 45.625, 136.875, 228.125, 319.375
TINY = 1e-200  # keeps 0/0 at 0 when no bugs are left


def _ramp(x: Number) -> Number:
    """0 up to x = 0, and 1 from x = 1."""
    return (abs(x) - abs(x - 1) + 1) / 2


def _yearly(day: Number, points: dict[float, float]) -> Number:
    """Straight lines through the points of Table 3, the same every year."""
    days, values = list(points), list(points.values())
    days, values = [days[-1] - YEAR, *days, days[0] + YEAR], [values[-1], *values, values[0]]
    legs = zip(days, days[1:], values, values[1:], strict=False)
    return values[0] + sum((v1 - v0) * _ramp((day - t0) / (t1 - t0)) for t0, t1, v0, v1 in legs)


def seasons(day: Number, maths: Any) -> Sequence[Number]:
    """Bite rate, chickens' availability, mammals per house, those available, M′/M, and spraying."""
    angle = 4 * pi / YEAR * (day - 45.75)
    goats, goats_change = 17.5 - 2.5 * maths.cos(angle), 10 * pi / YEAR * maths.sin(angle)  # 39
    turn = pi * (_ramp(day - 181.5) + _ramp(day - 272.75))
    pigs, pigs_change = 1.75 - 0.75 * maths.cos(turn), 0.75 * pi * maths.sin(turn)  # 40
    goats_available = _yearly(day, {WINTER: 1, SPRING: 0})
    since = day - 212.5
    fading = positive(maths.exp(-since * since / (2 * 91.25**2)) - exp(-0.5)) / (1 - exp(-0.5))  # 44
    return (
        _yearly(day, {AUTUMN: 0.14, WINTER: 0.18, SPRING: 0.34, SUMMER: 0.23}),
        _yearly(day, {AUTUMN: 0.38, SPRING: 0.83}),
        goats + pigs,
        goats_available * goats + (1 - goats_available) * pigs,
        (goats_change + pigs_change) / (goats + pigs),
        fading * (1 + maths.sign(since)) / 2,
    )


def feeding(N: Number, season: Sequence[Number], v: Params, p: Params) -> Sequence[Number]:
    """Equations 3–5, 14, 15 and 43: blood supply S in house and yard, and bites per unit of it."""
    b, a_C, _, M_a, _, _ = season
    S_V = (1 - v.net_use) * N + v.houses * (
        p.dog_factor * p.dogs_indoors * p.dogs_per_house + p.chicken_factor * a_C * p.chickens_per_house / 2
    )
    S_W = v.houses * (
        p.dog_factor * p.dogs_in_yard * p.dogs_per_house
        + p.mammal_factor * M_a
        + p.chicken_factor * a_C * p.chickens_per_house / 2
    )
    A_b = (p.max_bites / p.peak_bites - 1) * 74 * (p.chicken_factor * a_C * 15 + p.mammal_factor * M_a)
    u_V = b * p.max_bites / p.peak_bites / (S_V + A_b)
    u_W = b * p.max_bites / p.peak_bites / (S_W + A_b)
    return S_V, S_W, u_V, u_W


def hatching(y: Sequence[Number], season: Sequence[Number], v: Params, p: Params) -> Sequence[Number]:
    """Equations 1, 2 and 16: the bugs that will hatch τ days from now."""
    V, _, W, _, N_s, N_i, _, _ = y
    S_V, S_W, u_V, u_W = feeding(N_s + N_i, season, v, p)
    e = p.adult_females * p.eggs_per_bite * p.hatching
    h_V = e * u_V * S_V * V * positive(1 - V / (p.house_capacity * v.houses))
    h_W = e * u_W * S_W * W * positive(1 - W / (p.yard_capacity * v.houses))
    return h_V, h_W


def village(
    y: Sequence[Number], hatched: Sequence[Number], season: Sequence[Number], v: Params, p: Params
) -> list[Number]:
    """Equations 31–38 for one village, before travel."""
    V, V_i, W, W_i, N_s, N_i, D_i, M_i = y
    _, _, M, M_a, g_M, r = season
    h_V_lag, h_W_lag = hatched
    _, _, u_V, u_W = feeding(N_s + N_i, season, v, p)
    K_V = p.house_capacity * v.houses
    K_W = p.yard_capacity * v.houses
    # Crowding is a death term: the printed sign makes bugs multiply above capacity. It depends on
    # all bugs, where equation 13 prints the infected ones.
    m_V = (
        p.bug_death
        + p.crowding_death * positive(V / K_V - 1)
        + v.sprays * r * positive(V - v.survivors) / (V + TINY)
    )
    m_W = (
        p.bug_death
        + p.crowding_death * positive(W / K_W - 1)
        + v.sprays * r * positive(W - v.survivors) / (W + TINY)
    )
    x = p.yard_exchange * (W / K_W - V / K_V)
    x_i = p.yard_exchange * (W_i / K_W - V_i / K_V)
    g_N = p.human_growth * positive(1 - (N_s + N_i) / (p.human_capacity * v.houses))
    f_N = u_V * p.bug_to_human * (1 - v.net_use) * N_s * V_i
    f_V = u_V * (
        p.human_to_bug * (1 - v.net_use) * N_i + p.mammal_to_bug * p.dog_factor * p.dogs_indoors * D_i
    )
    f_W = u_W * p.mammal_to_bug * (p.mammal_factor * M_a / M * M_i + p.dog_factor * p.dogs_in_yard * D_i)
    f_D = p.bug_to_mammal * p.dog_factor * (u_V * p.dogs_indoors * V_i + u_W * p.dogs_in_yard * W_i)
    f_M = p.bug_to_mammal * p.mammal_factor * u_W * M_a / M * W_i

    dV = h_V_lag - m_V * V + x
    dV_i = f_V * (V - V_i) - m_V * V_i + x_i
    dW = h_W_lag - m_W * W - x
    dW_i = f_W * (W - W_i) - m_W * W_i - x_i
    dN_s = g_N * (N_s + (1 - p.congenital) * N_i) - f_N - p.human_death * N_s
    dN_i = g_N * p.congenital * N_i + f_N - p.infected_human_death * N_i
    dD_i = f_D * (p.dogs_per_house * v.houses - D_i) - (1 - p.mammal_congenital) * p.dog_death * D_i
    dM_i = f_M * (M * v.houses - M_i) + (p.mammal_congenital * (g_M + p.mammal_death) - p.mammal_death) * M_i
    return [dV, dV_i, dW, dW_i, dN_s, dN_i, dD_i, dM_i]


def travel(X_j: Number, X_k: Number, alpha_jk: Number, alpha_kj: Number, s: Number) -> Number:
    """Equations 10 and 22: what village j gains from k, where s is η for bugs and 1 for people.

    Infected bugs move in the same way; equation 32 prints all bugs for them.
    """
    T_kj = s * (alpha_kj * X_k - alpha_jk * X_j)
    return T_kj


def _own(p: Params, j: int, year: Number = 0) -> Params:
    houses, net_use, survivors, first, last = (
        getattr(p, f"{name}_{j + 1}")
        for name in ("houses", "net_use", "survivors", "spray_from", "spray_until")
    )
    sprays = _ramp(year - first + 1) * _ramp(last - year)
    return Params(houses=houses, net_use=net_use, survivors=survivors, sprays=sprays)


def _rate(p: Params, j: int, k: int) -> Number:
    return getattr(p, f"travel_{j + 1}_{k + 1}")


@cache
def system(count: int) -> DelaySystem:
    def split(y: Sequence[Number]) -> list[Sequence[Number]]:
        return [y[STATES * j : STATES * (j + 1)] for j in range(count)]

    def delayed(y: Sequence[Number], season: Sequence[Number], p: Params) -> list[Number]:
        return [h for j, own in enumerate(split(y)) for h in hatching(own, season, _own(p, j), p)]

    def rates(
        y: Sequence[Number], lagged: Sequence[Number], season: Sequence[Number], p: Params
    ) -> list[Number]:
        states = split(y)
        changes = [
            village(own, lagged[2 * j : 2 * j + 2], season, _own(p, j, p.year), p)
            for j, own in enumerate(states)
        ]
        for j in range(count):
            for k in range(j):
                carried = p.luggage_share, p.luggage_share * p.yard_transport, p.people_relocate
                for row in range(6):
                    gain = travel(
                        states[j][row], states[k][row], _rate(p, j, k), _rate(p, k, j), carried[row // 2]
                    )
                    changes[j][row] = changes[j][row] + gain
                    changes[k][row] = changes[k][row] - gain
        return [change for own in changes for change in own]

    def fastest(p: Params) -> Array:
        """Spraying, exchange with the yard, travel, and crowding at the most that bugs can pile up."""
        bound = np.zeros(1)
        for j in range(count):
            others, houses = [k for k in range(count) if k != j], _own(p, j).houses
            leaving = sum(_rate(p, j, k) for k in others) * np.maximum(p.luggage_share, p.people_relocate)
            arriving = p.luggage_share * sum(_rate(p, k, j) * _own(p, k).houses for k in others) / houses
            start = np.maximum(50 / p.house_capacity, 1800 / p.yard_capacity) / KNOWN_HOUSES
            crowding = 2 * p.crowding_death * np.maximum(start, 1 + np.sqrt(arriving / p.crowding_death))
            exchange = p.yard_exchange / (np.minimum(p.house_capacity, p.yard_capacity) * houses)
            bound = np.maximum(bound, 1 + p.max_bites + 2 * exchange + 2 * leaving + crowding)
            # With no survivors, an error in each season's collapse adds up until the bugs return.
            bound = np.maximum(bound, 8 * (_own(p, j).survivors < 0.01))
        return bound

    return DelaySystem(
        f"{__name__}:system:{count}",
        STATES * count,
        rates,
        delayed,
        seasons,
        "gestation",
        fastest,
        (181.5, 272.75),
    )
