"""A country without bugs. Ramalho 2019, chapter 3, with Spain's figures of 2007. Rates are per year."""

from collections.abc import Sequence

import numpy as np

from ..model import Curves, Model, Output
from ..parameters import Array, Number, Params, Rule, never, replace
from ..parameters import Parameter as P
from ..solvers import Phase, Solver, System
from ..solvers.system import stack
from .ramalho import THESIS

T1, START = "Table 1", "Section 3.3.2"
# fmt: off
PARAMETERS = (
    P("newborn_treatment", "ρ", 0.0, group="control", step=0.01, source="Table 2"),
    P("blood_screening", "ξ", 0.0, group="control", step=0.01, source="Table 3"),
    P("detection", "d", 0.0, group="control", step=0.005, slider_high=0.25, source="Table 5"),
    P("years", "T", 40.0, 1, 100, "years", START, group="setting", step=1),
    P("start_year", "t_start", 0.0, 0, 100, "year", "Figure 21", group="setting", step=1),
    P("stop_year", "t_stop", None, 0, 100, "year", "Figure 21", group="setting", step=1, fallback=never),
    P("local_men", "M_h(0)", 21_791_055, 1000, 1e9, "people", START, group="country", kind="integer"),
    P("local_women", "W_h(0)", 21_792_055, 1000, 1e9, "people", START, group="country", kind="integer"),
    P("migrant_men", "M_vh(0)", 792_780, 0, 1e8, "people", START, group="country", kind="integer",
      slider_high=5e6),
    P("migrant_women", "W_vh(0)", 792_780, 0, 1e8, "people", START, group="country", kind="integer",
      slider_high=5e6),
    P("infected_men", "M_vi(0)", 29_134, 0, 1e7, "people", START, group="country", kind="integer",
      slider_high=2e5, uncertain=True),
    P("infected_women", "W_vi(0)", 24_000, 0, 1e7, "people", START, group="country", kind="integer",
      slider_high=2e5, uncertain=True),
    P("birth_rate", "α", 0.0109, 0, 0.1, "per_year", T1, group="country", uncertain=True),
    P("death_rate", "γ", 0.0085, 0, 0.05, "per_year", T1, group="country", uncertain=True),
    # As in the text. Table 1 prints 0.0017.
    P("infected_death_rate", "δ", 0.017, 0, 0.1, "per_year", "Section 3.3.1", uncertain=True),
    P("congenital", "β", 0.073, 0, 0.3, source=T1, step=0.001, uncertain=True),
    # As printed, although the factors that the text gives come to a tenth of it.
    P("transfusion_rate", "τ_b", 0.00022378, 0, 0.005, "per_year", T1, uncertain=True),
    P("cure", "e", 0.075, source=START, step=0.005, uncertain=True),
)
# fmt: on
NO_CONTROL = dict.fromkeys(("newborn_treatment", "blood_screening", "detection"), 0.0)


def rates(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 3.1–3.8. Healthy births to infected mothers are 1 − β + βρ, not the printed 1 − β + ρ."""
    M_h, W_h, M_vh, W_vh, M_i, W_i, M_vi, W_vi, _, _ = y
    H = M_h + W_h + M_vh + W_vh
    Y = M_i + W_i + M_vi + W_vi
    f = p.transfusion_rate * (1 - p.blood_screening) * Y / (H + Y)
    C = p.cure * p.detection
    B_i = p.birth_rate * p.congenital * (1 - p.newborn_treatment) * (W_i + W_vi)
    B_h = p.birth_rate * (W_h + W_vh + W_i + W_vi) - B_i

    dM_h = B_h / 2 + C * M_i - (p.death_rate + f) * M_h
    dW_h = B_h / 2 + C * W_i - (p.death_rate + f) * W_h
    dM_vh = C * M_vi - (p.death_rate + f) * M_vh
    dW_vh = C * W_vi - (p.death_rate + f) * W_vh
    dM_i = B_i / 2 + f * M_h - (p.infected_death_rate + C) * M_i
    dW_i = B_i / 2 + f * W_h - (p.infected_death_rate + C) * W_i
    dM_vi = f * M_vh - (p.infected_death_rate + C) * M_vi
    dW_vi = f * W_vh - (p.infected_death_rate + C) * W_vi
    dC_c = B_i
    dC_b = f * H
    return dM_h, dW_h, dM_vh, dW_vh, dM_i, dW_i, dM_vi, dW_vi, dC_c, dC_b


SYSTEM = System(rates, (1e-9,) * 10)


def curves(p: Params, years: Array, solver: Solver) -> Curves:
    healthy = p.local_men, p.local_women, p.migrant_men, p.migrant_women
    state = stack(*healthy, 0, 0, p.infected_men, p.infected_women, 0, 0)
    idle = replace(p, **NO_CONTROL)
    phases = [Phase(p.start_year, idle), Phase(p.stop_year, p), Phase(np.inf, idle)]
    *_, M_i, W_i, M_vi, W_vi, C_c, C_b = solver.solve_phases(SYSTEM, state, phases, years).swapaxes(0, 1)
    return {
        "infected": M_i + W_i + M_vi + W_vi,
        "infected_locally_born": M_i + W_i,
        "congenital_cases": C_c,
        "transfusion_cases": C_b,
        "new_cases": C_c + C_b,
    }


SERIES = {
    **dict.fromkeys(("infected", "infected_locally_born"), "people"),
    **dict.fromkeys(("congenital_cases", "transfusion_cases", "new_cases"), "cases"),
}

MODEL = Model(
    name="nonendemic",
    source=THESIS,
    parameters=PARAMETERS,
    series=SERIES,
    outputs=tuple(Output(name, unit) for name, unit in SERIES.items()),
    curves=curves,
    equations=(rates,),
    baseline={**NO_CONTROL, "start_year": 0.0, "stop_year": None},
    rules=(Rule("period", ("start_year", "stop_year"), lambda p: p.start_year <= p.stop_year),),
)
