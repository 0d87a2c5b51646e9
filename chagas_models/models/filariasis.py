"""Voluntary protection against lymphatic filariasis. Rychtář and Taylor 2022. Rates are per week."""

from collections.abc import Sequence

import numpy as np

from ..analysis.game import Game
from ..model import Curves, Model, Output, Source
from ..parameters import YEAR, Array, Number, Params
from ..parameters import Parameter as P
from ..solvers import Solver, System
from ..solvers.system import stack

SOURCE = Source(
    "Rychtář J, Taylor D (2022). A game-theoretic model of lymphatic filariasis prevention. "
    "PLoS Negl Trop Dis 16(9): e0010765.",
    "https://doi.org/10.1371/journal.pntd.0010765",
)
T1 = "Table 1"
# fmt: off
PARAMETERS = (
    P("protection", "c", 0.0, group="control", step=0.001, source=T1),
    P("relative_cost", "κ", 0.1, group="control", step=0.001, source=T1, uncertain=(0, 1)),
    P("mosquitoes_per_person", "n_v", 3.0, 0, 20, "per_person", T1, group="setting", step=0.1,
      uncertain=(0, 5)),
    P("years", "T", 100.0, 1, 300, "years", group="setting", step=1),
    P("mosquito_to_human", "θ_vh", 7.5e-4, 0, 0.005, "per_bite", T1, uncertain=(0, 1e-3)),
    P("human_to_mosquito", "θ_hv", 0.37, 0, 1, "per_bite", T1, uncertain=(0.2, 0.4)),
    P("bite_rate", "β_0", 1.0, 0, 3, "per_week", T1, uncertain=(0.5, 1.5)),
    P("human_birth", "b_h", 6e-4, 5e-5, 0.002, "per_week", T1, uncertain=(1e-4, 1e-3)),
    P("human_death", "δ_h", 4.2e-4, 5e-5, 0.002, "per_week", T1, uncertain=(1e-4, 1e-3)),
    P("mosquito_death", "δ_v", 0.1, 0.02, 1, "per_week", T1, uncertain=(0.05, 0.15)),
    P("human_incubation", "α", 0.0288, 0.005, 0.2, "per_week", T1, uncertain=(0.02, 0.05)),
    P("mosquito_incubation", "σ", 2 / 3, 0.05, 2, "per_week", T1, uncertain=(0.1, 1)),
)
# fmt: on
PER_100K_A_YEAR = 1e5 * 52


def rates(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 19–24, per person."""
    U_h, L_h, I_h, U_v, E_v, I_v = y
    beta = p.bite_rate * (1 - p.protection)
    b_v = p.mosquito_death + p.human_birth - p.human_death

    dU_h = p.human_birth - (p.human_birth + beta * p.mosquito_to_human * I_v) * U_h
    dL_h = beta * p.mosquito_to_human * I_v * U_h - (p.human_birth + p.human_incubation) * L_h
    dI_h = p.human_incubation * L_h - p.human_birth * I_h
    dU_v = b_v * p.mosquitoes_per_person - (b_v + beta * p.human_to_mosquito * I_h) * U_v
    dE_v = beta * p.human_to_mosquito * I_h * U_v - (b_v + p.mosquito_incubation) * E_v
    dI_v = p.mosquito_incubation * E_v - b_v * I_v
    return dU_h, dL_h, dI_h, dU_v, dE_v, dI_v


SYSTEM = System(rates, (1e-12,) * 6)


def game(p: Params) -> Game:
    return Game(
        to_human=p.bite_rate * p.mosquito_to_human,
        to_vector=p.bite_rate * p.human_to_mosquito,
        human_turnover=p.human_birth,
        human_incubation=p.human_incubation,
        vectors=p.mosquitoes_per_person,
        vector_turnover=p.mosquito_death + p.human_birth - p.human_death,
        vector_incubation=p.mosquito_incubation,
        lifetime_exit=p.human_death,
        illness_cost=1.0,
        price=p.relative_cost,
    )


def curves(p: Params, years: Array, solver: Solver) -> Curves:
    """From the endemic state without protection."""
    solved = solver.solve(SYSTEM, stack(*game(p).endemic_state()), p, years * YEAR / 7)
    U_h, L_h, I_h, U_v, E_v, I_v = solved.swapaxes(0, 1)
    force = p.bite_rate * (1 - p.protection) * p.mosquito_to_human * I_v
    return {
        "human_prevalence": L_h + I_h,
        "yearly_incidence": force * U_h * PER_100K_A_YEAR,
        "susceptible_humans": U_h,
        "incubating_humans": L_h,
        "infectious_humans": I_h,
        "susceptible_mosquitoes": U_v,
        "incubating_mosquitoes": E_v,
        "infectious_mosquitoes": I_v,
    }


def _re(p: Params, use: Number) -> Array:
    """Equations 3 and 4: the square root of the whole cycle."""
    return np.sqrt(game(p).r0) * (1 - use)


def _incidence(p: Params, use: Number) -> Array:
    return game(p).incidence(use) * PER_100K_A_YEAR


MODEL = Model(
    name="filariasis",
    source=SOURCE,
    parameters=PARAMETERS,
    series={
        "human_prevalence": "share",
        "yearly_incidence": "per_100k",
        **dict.fromkeys(("susceptible_humans", "incubating_humans", "infectious_humans"), "share"),
        **dict.fromkeys(
            ("susceptible_mosquitoes", "incubating_mosquitoes", "infectious_mosquitoes"), "per_person"
        ),
    },
    outputs=(
        Output("re_without_protection", "ratio", lambda r: _re(r.p, 0.0)),
        Output("re", "ratio", lambda r: _re(r.p, r.p.protection)),
        Output("nash_re", "ratio", lambda r: _re(r.p, game(r.p).nash_use)),
        Output("elimination_protection", "share", lambda r: game(r.p).threshold),
        Output("nash_protection", "share", lambda r: game(r.p).nash_use),
        Output("nash_incidence", "per_100k", lambda r: _incidence(r.p, game(r.p).nash_use)),
        Output("incidence", "per_100k", lambda r: _incidence(r.p, r.p.protection)),
    ),
    curves=curves,
    equations=(rates,),
    baseline={"protection": 0.0},
)
