"""The five teaching models of Ramalho 2019, chapter 2, as shares of a population. Rates are per day.

The thesis gives the equations without values, so every default here is assumed.
"""

from collections.abc import Callable, Sequence

from ..model import Curves, Model, Output, Runs
from ..parameters import Array, Number, Params
from ..parameters import Parameter as P
from ..solvers import Solver, System
from ..solvers.system import stack
from .ramalho import THESIS


def _rate(name: str, symbol: str, default: float, low: float, high: float) -> P:
    return P(name, symbol, default, low, high, "per_day", "", "assumed", "control", step=0.005)


CONTACT = _rate("contact", "β", 0.3, 0, 1)
RECOVERY = _rate("recovery", "γ", 0.1, 0.01, 1)
ONSET = _rate("onset", "α", 0.2, 0.01, 1)
SETTINGS = (
    P("first_infected", "I(0)", 0.01, 0, 0.5, basis="assumed", group="setting", step=0.001),
    P("days", "T", 120.0, 10, 730, "days", "", "assumed", "setting", step=5),
)
VECTOR = (
    _rate("bite_rate", "b", 0.3, 0, 1),
    P("vectors", "m", 2.0, 0.1, 20, "per_person", "", "assumed", "control", step=0.1),
    _rate("vector_death", "δ_m", 0.1, 0.01, 1),
    RECOVERY,
    P("to_human", "P_hm", 0.5, 0, 1, "per_bite", "", "assumed", step=0.01),
    P("to_vector", "P_mh", 0.5, 0, 1, "per_bite", "", "assumed", step=0.01),
    P("turnover", "δ_h", 1 / (72 * 365), 0, 0.001, "per_day", "", "assumed"),
)


def si(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 2.1 and 2.2."""
    S, I_ = y
    dS = -p.contact * S * I_
    dI = p.contact * S * I_
    return dS, dI


def sis(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 2.3 and 2.4."""
    S, I_ = y
    dS = p.recovery * I_ - p.contact * S * I_
    dI = p.contact * S * I_ - p.recovery * I_
    return dS, dI


def sir(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 2.5–2.7."""
    S, I_, _ = y
    dS = -p.contact * S * I_
    dI = p.contact * S * I_ - p.recovery * I_
    dR = p.recovery * I_
    return dS, dI, dR


def seir(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 2.8–2.10."""
    S, I_, _, E = y
    dS = -p.contact * S * I_
    dE = p.contact * S * I_ - p.onset * E
    dI = p.onset * E - p.recovery * I_
    dR = p.recovery * I_
    return dS, dI, dR, dE


def vector(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 2.11–2.14, with births equal to deaths."""
    S, I_, R, I_m = y
    dS = p.turnover * (1 - S) - p.bite_rate * p.to_human * p.vectors * I_m * S
    dI = p.bite_rate * p.to_human * p.vectors * I_m * S - (p.turnover + p.recovery) * I_
    dR = p.recovery * I_ - p.turnover * R
    dI_m = p.bite_rate * p.to_vector * I_ * (1 - I_m) - p.vector_death * I_m
    return dS, dI, dR, dI_m


def _contact_r0(runs: Runs) -> Array:
    return runs.p.contact / runs.p.recovery


def _vector_r0(runs: Runs) -> Array:
    p = runs.p
    return p.bite_rate**2 * p.to_human * p.to_vector * p.vectors / p.vector_death / (p.turnover + p.recovery)


def _model(
    rates: Callable[[Sequence[Number], Params], Sequence[Number]],
    parameters: tuple[P, ...],
    others: tuple[str, ...],
    r0: Callable[[Runs], Array] | None,
) -> Model:
    names = ("susceptible", "infectious", *others)
    # Infection can fall very low and come back once births have restocked the susceptible.
    system = System(rates, (1e-12, 1e-200, *[1e-12] * len(others)))

    def curves(p: Params, days: Array, solver: Solver) -> Curves:
        state = stack(1 - p.first_infected, p.first_infected, *[0] * len(others))
        return dict(zip(names, solver.solve(system, state, p, days).swapaxes(0, 1), strict=True))

    return Model(
        name=rates.__name__,
        source=THESIS,
        parameters=(*parameters, *SETTINGS),
        series=dict.fromkeys(names, "share"),
        outputs=(
            Output("peak", "share", lambda r: r.curves["infectious"].max(axis=0), whole_curve=True),
            Output("infectious", "share"),
            Output("susceptible", "share"),
            *([Output("r0", "ratio", r0)] if r0 else []),
        ),
        curves=curves,
        equations=(rates,),
        horizon="days",
    )


TEXTBOOK = {
    model.name: model
    for model in (
        _model(si, (CONTACT,), (), None),
        _model(sis, (CONTACT, RECOVERY), (), _contact_r0),
        _model(sir, (CONTACT, RECOVERY), ("recovered",), _contact_r0),
        _model(seir, (CONTACT, ONSET, RECOVERY), ("recovered", "incubating"), _contact_r0),
        _model(vector, VECTOR, ("recovered", "infected_vectors"), _vector_r0),
    )
}
