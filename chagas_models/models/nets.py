"""Voluntary use of treated nets. Han et al. 2020. Rates are per day, and bugs per person."""

from collections.abc import Sequence

import numpy as np

from ..analysis.game import Game
from ..model import Curves, Model, Output, Source
from ..parameters import YEAR, Array, Number, Params, Rule
from ..parameters import Parameter as P
from ..solvers import Solver, System
from ..solvers.system import stack

SOURCE = Source(
    "Han CY, Issa H, Rychtář J, Taylor D, Umana N (2020). A voluntary use of insecticide treated nets "
    "can stop the vector transmission of Chagas disease. PLoS Negl Trop Dis 14(11): e0008833.",
    "https://doi.org/10.1371/journal.pntd.0008833",
)
T1 = "Table 1"
# fmt: off
PARAMETERS = (
    P("net_use", "p", 0.0, group="control", step=0.001, source=T1),
    P("net_cost", "C_ITN", 2.5, 0, 1000, "usd_per_year", T1, group="control", step=0.1, slider_high=50),
    P("disease_cost", "C_Chagas", 383.0, 1, 10_000, "usd_per_year", T1, group="setting", step=1,
      slider_high=1000, uncertain=(207, 636)),
    P("house_capacity", "K_s", 10.0, 0.1, 200, "per_person", T1, group="setting", step=0.1,
      slider_high=50, uncertain=True),
    P("years", "T", 100.0, 1, 300, "years", group="setting", step=1),
    P("bug_to_human", "a_0", 1.74e-4, 0, 0.002, "per_day", T1, uncertain=(5.2e-5, 4.4e-4)),
    P("human_to_bug", "b_0", 19e-4, 0, 0.02, "per_day", T1, uncertain=(3.8e-4, 32e-4)),
    P("human_turnover", "α", 1 / (75 * 365), 1e-5, 1e-4, "per_day", T1, uncertain=(3.42e-5, 4.35e-5)),
    # The paper prints the top of β's range as 0.30; its 0.208 a week is 0.030 a day.
    P("bug_birth", "β", 0.022, 0.002, 0.1, "per_day", T1, uncertain=(0.017, 0.030)),
    P("bug_death", "μ", 0.008, 0.001, 0.05, "per_day", T1, uncertain=(0.0033, 0.016)),
    P("human_incubation", "δ", 0.1, 0.02, 0.5, "per_day", T1, uncertain=(0.071, 0.2)),
    P("bug_incubation", "σ", 0.143, 0.02, 0.5, "per_day", T1, uncertain=(1 / 8, 1 / 6)),
    P("plantation_capacity", "K_p", 200.0, 1, 2000, "per_person", T1, uncertain=True, step=1),
    P("bug_migration", "ω", 0.01, 0, 0.1, "per_day", T1, uncertain=(0, 0.02)),
)
# fmt: on
PER_100K_A_YEAR = 1e5 * YEAR


def rates(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 1–7."""
    S_h, E_h, I_h, M_r, S_r, E_r, I_r = y
    N_r = S_r + E_r + I_r
    lambda_h = (1 - p.net_use) * p.bug_to_human * I_r
    lambda_r = (1 - p.net_use) * p.human_to_bug * I_h
    mu_r = p.bug_death + (p.bug_birth - p.bug_death) * N_r / p.house_capacity

    dS_h = p.human_turnover * (1 - S_h) - lambda_h * S_h
    dE_h = lambda_h * S_h - (p.human_turnover + p.human_incubation) * E_h
    dI_h = p.human_incubation * E_h - p.human_turnover * I_h
    dM_r = (p.bug_birth - p.bug_death) * M_r * (1 - M_r / p.plantation_capacity) - p.bug_migration * M_r
    dS_r = p.bug_migration * M_r + p.bug_birth * N_r - (lambda_r + mu_r) * S_r
    dE_r = lambda_r * S_r - (mu_r + p.bug_incubation) * E_r
    dI_r = p.bug_incubation * E_r - mu_r * I_r
    return dS_h, dE_h, dI_h, dM_r, dS_r, dE_r, dI_r


SYSTEM = System(rates, (1e-12,) * 7)


def _plantation(p: Params) -> Array:
    """Equation 8, which goes negative where ω ≥ β − μ: the plantation is then empty."""
    return p.plantation_capacity * np.maximum(1 - p.bug_migration / (p.bug_birth - p.bug_death), 0)


def _becomes_infectious(p: Params) -> Array:
    return p.human_incubation / (p.human_incubation + p.human_turnover)


def game(p: Params) -> Game:
    growth = p.bug_birth - p.bug_death
    crowding = (1 + np.sqrt(1 + 4 * p.bug_migration * _plantation(p) / (p.house_capacity * growth))) / 2  # 9
    return Game(
        to_human=p.bug_to_human,
        to_vector=p.human_to_bug,
        human_turnover=p.human_turnover,
        human_incubation=p.human_incubation,
        vectors=p.house_capacity * crowding,
        vector_turnover=p.bug_death + growth * crowding,
        vector_incubation=p.bug_incubation,
        lifetime_exit=p.human_turnover,
        illness_cost=p.disease_cost * _becomes_infectious(p),
        price=p.net_cost,
    )


def incidence_scale(p: Params) -> Array:
    """From the game's incidence to the paper's, which counts those who become infectious."""
    return _becomes_infectious(p) * PER_100K_A_YEAR


def curves(p: Params, years: Array, solver: Solver) -> Curves:
    """From the endemic state without nets."""
    endemic = game(p).endemic_state()
    state = stack(*endemic[:3], _plantation(p), *endemic[3:])
    S_h, E_h, I_h, M_r, S_r, E_r, I_r = solver.solve(SYSTEM, state, p, years * YEAR).swapaxes(0, 1)
    return {
        "human_prevalence": E_h + I_h,
        "yearly_incidence": (1 - p.net_use) * p.bug_to_human * I_r * S_h * incidence_scale(p),
        "susceptible_humans": S_h,
        "incubating_humans": E_h,
        "infectious_humans": I_h,
        "plantation_bugs": M_r,
        "susceptible_bugs": S_r,
        "incubating_bugs": E_r,
        "infectious_bugs": I_r,
    }


def _incidence(p: Params, use: Number) -> Array:
    return game(p).incidence(use) * incidence_scale(p)


MODEL = Model(
    name="nets",
    source=SOURCE,
    parameters=PARAMETERS,
    series={
        "human_prevalence": "share",
        "yearly_incidence": "per_100k",
        **dict.fromkeys(("susceptible_humans", "incubating_humans", "infectious_humans"), "share"),
        **dict.fromkeys(
            ("plantation_bugs", "susceptible_bugs", "incubating_bugs", "infectious_bugs"), "per_person"
        ),
    },
    outputs=(
        Output("r0_without_nets", "ratio", lambda r: game(r.p).r0),
        Output("r0", "ratio", lambda r: game(r.p).r0 * (1 - r.p.net_use) ** 2),
        Output("herd_immunity_use", "share", lambda r: game(r.p).threshold),
        Output("nash_use", "share", lambda r: game(r.p).nash_use),
        Output("nash_incidence", "per_100k", lambda r: _incidence(r.p, game(r.p).nash_use)),
        Output("incidence", "per_100k", lambda r: _incidence(r.p, r.p.net_use)),
    ),
    curves=curves,
    equations=(rates,),
    baseline={"net_use": 0.0},
    rules=(Rule("bug_growth", ("bug_birth", "bug_death"), lambda p: p.bug_birth > p.bug_death),),
)
