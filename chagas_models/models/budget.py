"""One village's budget for nets, spraying and housing. Mastrome 2018.

Rates are per `rate_unit`. Table 2 labels them all "per year", yet its death rates make sense only
per day, and neither reading gives everything that the thesis states.
"""

from collections.abc import Sequence

import numpy as np

from ..model import Curves, Model, Output, Source
from ..parameters import YEAR, Array, Number, Params, Rule
from ..parameters import Parameter as P
from ..solvers import Phase, Solver, System
from ..solvers.system import stack
from . import budget_thresholds as thresholds
from .budget_coverage import effects, r0
from .crowding import overflow

SOURCE = Source(
    "Mastrome F (2018). Optimal Control Methods for Chagas Disease. Master's thesis, "
    "The University of Texas at Arlington."
)
T1, T2, COSTS = "Table 1", "Table 2", "Section 3.2.2"
SHARES = ("nets_share", "spraying_share", "housing_share")
# fmt: off
PARAMETERS = (
    P("budget", "B", 355.16, 0, 1e6, "usd_per_month", T2, group="control", step=1, slider_high=1000),
    P("nets_share", "p_a", 0.09, group="control", step=0.001, source="Section 3.2.1"),
    P("spraying_share", "p_b", 0.47, group="control", step=0.001, source="Section 3.2.1"),
    P("housing_share", "p_c", 0.44, group="control", step=0.001, source="Section 3.2.1"),
    P("spray_interval", "T", 90.0, 30, 730, "days", T2, group="setting", step=5),
    P("years", "t_end", 10.0, 1, 30, "years", COSTS, group="setting", step=1),
    P("rate_unit", "", "year", unit="", source=T2, group="setting", kind="choice", choices=("year", "day")),
    P("houses", "H", 100, 1, 10_000, "houses", COSTS, group="costs", kind="integer", slider_high=500),
    P("net_price", "c_a", 6.59, 0.1, 100, "usd", COSTS, group="costs", step=0.01, uncertain=True),
    P("nets_per_house", "n_a", 2.0, 0.5, 10, "per_house", COSTS, group="costs", step=0.5),
    P("net_life", "L_a", 36.0, 1, 120, "months", COSTS, group="costs", step=1),
    P("spraying_price", "c_b", 8.0, 0.1, 200, "usd_per_house", COSTS, group="costs", step=0.1,
      uncertain=True),
    P("spraying_life", "L_b", 3.0, 1, 24, "months", COSTS, group="costs", step=1),
    P("housing_price", "c_c", 700.0, 1, 10_000, "usd_per_house", COSTS, group="costs", step=1,
      uncertain=True),
    P("housing_life", "L_c", 21.0, 1, 360, "months", COSTS, group="costs", step=1),
    P("nets_effect", "e_a", 0.93, source="Equation 2", step=0.001),
    P("spraying_effect", "e_b", 0.976, 0, 0.999, source="Equation 3", step=0.001),
    P("housing_effect", "e_c", 0.9, 0, 0.95, source="Equation 4", step=0.001),
    P("people_per_house", "n_H", 4.0, 1, 15, "per_house", T1, step=0.1),
    P("start_prevalence", "i_H", 90 / 400, source=T1, step=0.001),
    P("bugs_per_house", "n_V", 339.95, 0, 1000, "per_house", T1, step=1),
    P("start_infected_bugs", "i_V", 10_946 / 33_995, source=T1, step=0.001),
    P("human_capacity", "K_H", 10.0, 2, 30, "per_house", T2, step=0.1, uncertain=True),
    P("bug_capacity", "K_V", 370.0, 50, 1000, "per_house", T2, step=1, uncertain=True),
    P("human_growth", "r_H", 9.637e-2, 0.005, 0.3, "per_rate_unit", T2, uncertain=True),
    P("bug_growth", "r_V", 2.20925, 0.2, 5, "per_rate_unit", T2, uncertain=True),
    P("human_death", "μ_H", 2.57e-5, 1e-6, 0.03, "per_rate_unit", T2, uncertain=True),
    P("bug_death", "μ_V", 3.27e-3, 1e-4, 0.1, "per_rate_unit", T2, uncertain=True),
    P("bug_starvation", "ω_V", 0.02857, 1e-3, 0.15, "per_rate_unit", T2, uncertain=True),
    P("bug_to_human", "β_H", 4.00876e-4, 0, 0.005, "per_rate_unit", T2, uncertain=True),
    P("human_to_bug", "β_V", 5.424e-3, 0, 0.05, "per_rate_unit", T2, uncertain=True),
    P("congenital", "q", 0.01, 0, 0.3, source=T2, step=0.001, uncertain=True),
)
# fmt: on


def rates(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """The system of section 2, for one house. `effects` gives a, c and m."""
    S_H, I_H, S_V, I_V, _ = y
    N_H = S_H + I_H
    N_V = S_V + I_V
    g_H = p.human_growth * (1 - N_H / p.human_capacity)
    g_V = p.bug_growth * (1 - N_V / (p.c * p.bug_capacity))
    f_H = p.a * p.bug_to_human * S_H * I_V / N_H
    f_V = p.a * p.human_to_bug * S_V * I_H / N_H - overflow(g_V, S_V, N_V)

    dS_H = g_H * (N_H - p.congenital * I_H) - f_H - p.human_death * S_H
    dI_H = g_H * p.congenital * I_H + f_H - p.human_death * I_H
    dS_V = g_V * N_V - f_V - p.m * S_V
    dI_V = f_V - p.m * I_V
    dC = f_H
    return dS_H, dI_H, dS_V, dI_V, dC


SYSTEM = System(rates, (1e-9,) * 5)


def curves(p: Params, years: Array, solver: Solver) -> Curves:
    p = effects(p)
    people, bugs = p.people_per_house * p.start_prevalence, p.bugs_per_house * p.start_infected_bugs
    state = stack(p.people_per_house - people, people, p.bugs_per_house - bugs, bugs, 0)
    count = int(np.max(np.ceil(years[-1] * YEAR / p.spray_interval))) + 1
    spray = stack(1, 1, p.b, p.b, 1)  # equation 1
    # Days are rounded so that a point that falls on a round of spraying is always read before it.
    phases = [Phase(np.round(n * p.spray_interval, 6) * p.day, p, spray) for n in range(1, count + 1)]
    solved = solver.solve_phases(SYSTEM, state, phases, np.round(years * YEAR, 6) * p.day)
    S_H, I_H, S_V, I_V, C = solved.swapaxes(0, 1) * p.houses
    return {
        "infected": I_H,
        "human_prevalence": I_H / (S_H + I_H),
        "new_cases": C,
        "bugs": S_V + I_V,
        "infected_bugs": I_V,
    }


def times(years: Array, detailed: bool) -> Array:
    """Fine enough to show each round of spraying."""
    return np.linspace(0, 1, 1201 if detailed else 41)[:, None] * years


MODEL = Model(
    name="budget",
    source=SOURCE,
    parameters=PARAMETERS,
    series={
        "infected": "people",
        "human_prevalence": "share",
        "new_cases": "cases",
        "bugs": "bugs",
        "infected_bugs": "bugs",
    },
    outputs=(
        Output("infected", "people"),
        Output("new_cases", "cases"),
        Output("r0", "ratio", lambda r: r0(r.p)),
        Output("cycle_growth", "ratio", lambda r: thresholds.cycle_growth(r.p)),
        Output("threshold_nets_share", "share", lambda r: thresholds.without_spraying(r.p), optional=True),
        Output(
            "threshold_nets_share_with_spraying",
            "share",
            lambda r: thresholds.with_spraying(r.p),
            optional=True,
            effort=4,
        ),
    ),
    curves=curves,
    equations=(effects, rates, overflow),
    baseline={"budget": 0.0, **dict.fromkeys(SHARES, 0.0)},
    rules=(
        Rule("shares", SHARES, lambda p: p.nets_share + p.spraying_share + p.housing_share <= 1 + 1e-9),
        Rule("human_growth", ("human_growth", "human_death"), lambda p: p.human_growth > p.human_death),
        Rule(
            "human_capacity",
            ("people_per_house", "human_capacity"),
            lambda p: p.people_per_house <= p.human_capacity,
        ),
    ),
    times=times,
    runs_per_piece=1000,
)
