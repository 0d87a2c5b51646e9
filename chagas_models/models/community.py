"""A rural community with bugs in yards and houses. Ramalho 2019, chapter 4. Rates are per day."""

from collections.abc import Sequence

import numpy as np

from ..model import Curves, Model, Output, Runs
from ..parameters import YEAR, Array, Number, Params, never, replace
from ..parameters import Parameter as P
from ..solvers import Phase, Solver, System, positive
from ..solvers.system import stack
from .crowding import overflow
from .ramalho import THESIS

BURN_IN = 50_000.0  # days without control before year 0; not quite a steady state
CHILDHOOD = 5 * YEAR
UNDER5_THRESHOLD = 0.02  # Collaborating Group on Chagas Disease Modelling 2019, Gates Open Res 3:1539

T7, START = "Table 7", "Section 4.3.2"
# fmt: off
PARAMETERS = (
    P("housing", "α", 0.0, 0, 0.9, group="control", step=0.01, source="Table 8"),
    P("spraying", "δ_ins", 0.0, 0, 2.5, "times_natural", "Table 9", group="control", step=0.01),
    P("screens", "q", 0.0, group="control", step=0.01, source="Table 10"),
    P("treatment", "τ", 0.0, group="control", step=0.01, source="Table 11"),
    P("years", "T", 45.0, 1, 100, "years", START, group="setting", step=1),
    P("stop_year", "t_stop", None, 0, 100, "year", "Table 13", group="setting", step=1, fallback=never),
    P("people", "N_h(0)", 1000.0, 1, 1e6, "people", START, group="village", step=1),
    P("dogs_per_person", "n_d", 0.3, 0, 5, "per_person", START, group="village", step=0.01),
    P("exposure", "x", 1.0, 0, 100, "times", "", "assumed", "village", step=0.01, slider_high=3),
    P("yard_hosts", "N_c", 250.0, 1, 2000, "per_1000_people", START, group="village", step=1),
    P("yard_birds", "N_nc", 125.0, 0, 2000, "per_1000_people", START, group="village", step=1),
    P("yard_infected", "ξ", 0.05, basis="inferred", uncertain=True, step=0.001),
    P("wild_influx", "Λ_v", 0.411, 0, 5, "bugs_per_day_1000", "", "inferred", uncertain=True, step=0.001),
    P("wild_infected", "ρ", 0.003, source=T7, uncertain=True, step=0.001),
    P("bite_rate", "b", 0.2, 0, 1, "per_day", T7, uncertain=True),
    P("yard_capacity", "k_yard", 10.0, 1, 100, "bugs_per_host", T7, uncertain=True, step=0.5),
    P("house_capacity", "k_house", 10.0, 1, 100, "bugs_per_host", T7, uncertain=True, step=0.5),
    P("entry_rate", "ε", 0.0578, 0.001, 0.3, "per_day", T7, uncertain=True),
    P("exit_rate", "ω", 0.0578, 0, 0.3, "per_day", T7, uncertain=True),
    P("bug_birth", "μ_v", 0.0095, 0.001, 0.05, "per_day", T7),
    P("bug_death", "δ_v", 1 / 186, 0.001, 0.05, "per_day", T7),
    P("bug_to_human", "P_hv", 5.8e-4, 0, 0.005, "per_bite", T7, uncertain=True),
    P("bug_to_dog", "P_dv", 9e-4, 0, 0.01, "per_bite", T7, uncertain=True),
    P("human_to_bug", "P_vh", 0.0062, 0, 1, "per_bite", T7, uncertain=True),
    P("dog_to_bug", "P_vd", 0.3082, 0, 1, "per_bite", T7, uncertain=True),
    P("animal_to_bug", "P_vc", 0.565, 0, 1, "per_bite", T7, uncertain=True),
    P("congenital", "θ", 0.052, 0, 0.3, source=T7, step=0.001),
    P("human_birth", "μ_h", 3.8052e-5, 2e-5, 8e-5, "per_day", T7),
    P("human_death", "δ_h", 3.8052e-5, 2e-5, 8e-5, "per_day", T7),
    P("human_disease_death", "γ_h", 3.411e-8, 0, 2e-5, "per_day", T7, uncertain=True),
    P("dog_birth", "μ_d", 1 / 2920, 2.5e-4, 4.5e-4, "per_day", T7),
    P("dog_death", "δ_d", 1 / 2920, 2.5e-4, 4.5e-4, "per_day", T7),
    P("dog_disease_death", "γ_d", 3.411e-8, 0, 1e-4, "per_day", T7),
)
# fmt: on
NO_CONTROL = dict.fromkeys(("housing", "spraying", "screens", "treatment"), 0.0)


def rates(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 4.1–4.8, for 1,000 people. `exposure` is ours, and 1 in the thesis."""
    V_s, V_i, V_sd, V_id, H_s, H_i, D_s, D_i, _, _, _, G = y
    # At least one wild bug in 2,700 years, or a return after control would grow from round-off.
    Lambda = p.wild_influx + positive(1e-6 - p.wild_influx)
    V = V_s + V_i
    V_d = V_sd + V_id
    K = p.yard_capacity * (p.yard_hosts + p.yard_birds)
    K_1 = (1 - p.housing) * p.house_capacity * 1000 * (1 + p.dogs_per_person)
    B = p.bite_rate / (H_s + H_i + D_s + D_i)
    beta_v = p.bite_rate * p.animal_to_bug * p.yard_infected * p.yard_hosts / (p.yard_hosts + p.yard_birds)
    beta_vd = B * (p.human_to_bug * H_i + p.dog_to_bug * D_i)
    beta_h = p.exposure * p.bug_to_human * B * V_id
    beta_d = p.bug_to_dog * B * V_id
    delta_in = p.bug_death * (1 + p.spraying)
    c = p.congenital * (1 - p.treatment) * H_i
    g = p.bug_birth * (1 - V / K)
    g_d = p.bug_birth * (1 - V_d / K_1)
    # Net movement indoors. ε leads into the house, as in the equations; the prose swaps it with ω.
    m_s = (1 - p.screens) * p.entry_rate * V_s - p.exit_rate * V_sd
    m_i = (1 - p.screens) * p.entry_rate * V_i - p.exit_rate * V_id
    f = beta_v * V_s - overflow(g, V_s, V)
    f_d = beta_vd * V_sd - overflow(g_d, V_sd, V_d)

    dV_s = (1 - p.wild_infected) * Lambda + g * V - p.bug_death * V_s - f - m_s
    dV_i = p.wild_infected * Lambda + f - p.bug_death * V_i - m_i
    dV_sd = g_d * V_d - f_d - delta_in * V_sd + m_s
    dV_id = f_d - delta_in * V_id + m_i
    dH_s = p.human_birth * (H_s + H_i - c) - (p.human_death + beta_h) * H_s
    dH_i = beta_h * H_s + p.human_birth * c - (p.human_death + p.human_disease_death) * H_i
    dD_s = p.dog_birth * (D_s + D_i) - (p.dog_death + beta_d) * D_s
    dD_i = beta_d * D_s - (p.dog_death + p.dog_disease_death) * D_i
    # Ours, to count cases and children: F sums the force of infection, and G is the uninfected
    # part of a steady stream of births (one a day).
    dC_v = beta_h * H_s
    dC_c = p.human_birth * c
    dF = beta_h
    dG = 1 - c / (H_s + H_i) - beta_h * G
    return dV_s, dV_i, dV_sd, dV_id, dH_s, dH_i, dD_s, dD_i, dC_v, dC_c, dF, dG


SYSTEM = System(rates, (*[1e-9] * 4, *[1e-8] * 6, 1e-12, 1e-8))


def before_control(p: Params, solver: Solver) -> Array:
    """The state five years before year 0, when the oldest of year 0's children were born."""
    first = stack(397, 38, 4163, 402, 1000, 0, 1000 * p.dogs_per_person, 0, 0, 0, 0, 0)
    state = solver.solve(SYSTEM, first, replace(p, **NO_CONTROL), np.array([[BURN_IN - CHILDHOOD]]))[0]
    state[8:] = 0
    return state


def curves(p: Params, years: Array, solver: Solver, state: Array | None = None) -> Curves:
    """`state` is `before_control`, for a caller that tries many controls on the same village."""
    state = before_control(p, solver) if state is None else state
    days = np.vstack([years * YEAR - CHILDHOOD, years * YEAR, 0 * years[:1]])
    order = np.argsort(days, axis=0)
    idle = replace(p, **NO_CONTROL)
    phases = [Phase(0.0, idle), Phase(p.stop_year * YEAR, p), Phase(np.inf, idle)]
    solved = solver.solve_phases(SYSTEM, state, phases, np.take_along_axis(days, order, 0), -CHILDHOOD)
    rank = np.argsort(order, axis=0)
    solved = solved[rank[:, 0]] if rank.shape[1] == 1 else np.take_along_axis(solved, rank[:, None], 0)
    earlier, now, year0 = solved[: len(years)], solved[len(years) : -1], solved[-1]

    _, _, _, V_id, H_s, H_i, D_s, D_i, C_v, C_c, F, G = now.swapaxes(0, 1)
    # G now, less what is left uninfected of those born over five years ago.
    uninfected_children = G - earlier[:, 11] * np.exp(earlier[:, 10] - F)
    scale = p.people / 1000
    vector, congenital = np.maximum(C_v - year0[8], 0) * scale, np.maximum(C_c - year0[9], 0) * scale
    return {
        "human_prevalence": H_i / (H_s + H_i),
        "dog_prevalence": D_i / np.maximum(D_s + D_i, 1e-9) * (p.dogs_per_person > 0),
        "infected_house_bugs": V_id * scale,
        "under5_prevalence": np.maximum(1 - uninfected_children / CHILDHOOD, 0),
        "vector_cases": vector,
        "congenital_cases": congenital,
        "new_cases": vector + congenital,
    }


def year_under_threshold(years: Array, under5: Array) -> Array:
    """When prevalence in children first falls below 2%, between the points of the curve."""
    below = under5 < UNDER5_THRESHOLD
    after = below.argmax(axis=0)[None]
    t1, u1, t0, u0 = (
        np.take_along_axis(np.broadcast_to(curve, under5.shape), index, 0)[0]
        for index in (after, np.maximum(after - 1, 0))
        for curve in (years, under5)
    )
    year = t0 + (t1 - t0) * (u0 - UNDER5_THRESHOLD) / np.where(u0 > u1, u0 - u1, 1)
    return np.where(below.any(axis=0), year, np.nan)


def _under5_year(runs: Runs) -> Array:
    return year_under_threshold(runs.time, runs.curves["under5_prevalence"])


SERIES = {
    "human_prevalence": "share",
    "dog_prevalence": "share",
    "infected_house_bugs": "bugs",
    "under5_prevalence": "share",
    "vector_cases": "cases",
    "congenital_cases": "cases",
    "new_cases": "cases",
}

MODEL = Model(
    name="community",
    source=THESIS,
    parameters=PARAMETERS,
    series=SERIES,
    outputs=(
        *(Output(name, unit) for name, unit in SERIES.items()),
        Output("under5_year", "year", _under5_year, whole_curve=True, optional=True, effort=8),
    ),
    curves=curves,
    equations=(rates, overflow),
    baseline={**NO_CONTROL, "stop_year": None},
)
