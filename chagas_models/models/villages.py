"""Neighbouring villages in the Gran Chaco. Coffield et al. 2023; the equations are in their own file."""

import re
from collections.abc import Iterator
from functools import cache

import numpy as np

from ..model import Curves, Model, Output, Source
from ..parameters import YEAR, Array, Params, Rule, Values
from ..parameters import Parameter as P
from ..solvers import Solver
from ..solvers.delay_kernel import SAMPLES
from ..solvers.system import stack
from . import villages_equations as equations

SOURCE = Source(
    "Coffield DJ Jr, Spagnuolo AM, Capouellez R, Stryker GA (2023). A mathematical model for Chagas "
    "disease transmission with neighboring villages. Front Appl Math Stat 9: 1225137.",
    "https://doi.org/10.3389/fams.2023.1225137",
)
VILLAGES = range(1, 7)
PAIRS = [(j, k) for j in VILLAGES for k in VILLAGES if j != k]
T1, T2 = "Table 1", "Table 2"
# Table 2, for 74 houses, then Simulations 6 and 7.
STARTS = {
    "endemic": (50, 30, 1800, 1400, 193, 207, 165, 1150),
    "humans_only": (50, 0, 1800, 0, 193, 207, 0, 0),
    "clean": (50, 0, 1800, 0, 400, 0, 0, 0),
}
QUANTITIES = {
    **dict.fromkeys(("house_bugs", "infected_house_bugs", "yard_bugs", "infected_yard_bugs"), "bugs"),
    **dict.fromkeys(("susceptible_humans", "infected_humans"), "people"),
    **dict.fromkeys(("infected_dogs", "infected_mammals"), "animals"),
}


# fmt: off
def _village_parameters(j: int) -> Iterator[P]:
    group, first = f"village_{j}", j == 1
    yield P(f"houses_{j}", "H", 74, 10, 500, "houses", T2, group=group, kind="integer", slider_high=200)
    yield P(f"spray_from_{j}", "y_0", 10 * first, 0, 60, "year", "Section 3.1", group=group, kind="integer")
    yield P(f"spray_until_{j}", "y_1", 20 * first, 0, 60, "year", "Section 3.1", group=group, kind="integer")
    yield P(f"survivors_{j}", "V_res", None, 0, 100, "bugs", T2, group=group, step=0.1, slider_high=40,
            fallback=lambda p: 0.05 * getattr(p, f"houses_{j}"), uncertain=first)
    yield P(f"net_use_{j}", "n", 0.0, source=T2, group=group, step=0.01)
    yield P(f"start_{j}", "", "endemic", unit="", source=T2, group=group, kind="choice",
            choices=tuple(STARTS))


PARAMETERS = (
    P("travel_rate", "α", 1 / 7, 0, 1, "trips_per_day", T2, group="control", step=0.001, slider_high=0.5),
    P("luggage_share", "η", 0.1, group="control", step=0.005, slider_high=0.5, source=T2),
    P("villages", "", 2, 1, 6, "villages", "Section 3", group="setting", kind="integer"),
    P("years", "T", 30, 1, 60, "years", "Section 3.1", group="setting", kind="integer"),
    P("people_relocate", "", False, unit="", source="Section 3.2", group="setting", kind="flag"),
    P("yard_transport", "", False, unit="", source="Section 3.5", group="setting", kind="flag"),
    *(parameter for j in VILLAGES for parameter in _village_parameters(j)),
    *(P(f"travel_{j}_{k}", f"α_{j}{k}", None, 0, 1, "trips_per_day", T2, group="travel", step=0.001,
        slider_high=0.5, fallback=lambda p: p.travel_rate) for j, k in PAIRS),
    P("adult_females", "ν", 1073 / 60_000, 0.005, 0.05, source=T1, uncertain=True),
    P("eggs_per_bite", "φ_l", 20.0, 5, 40, "eggs", T1, step=1, uncertain=True),
    P("hatching", "φ_h", 0.831, 0.2, 1, source=T1, step=0.001),
    P("gestation", "τ", 20, 5, 60, "days", T1, kind="integer"),
    P("max_bites", "β", 0.47, 0.2, 1, "per_day", T1),
    P("peak_bites", "b_max", 0.34, 0.2, 0.6, "per_day", T1),
    P("human_to_bug", "P_NV", 0.03, 0, 1, "per_bite", T1, uncertain=True),
    P("bug_to_human", "P_VN", 0.00515, 0, 0.05, "per_bite", T1, uncertain=True),
    P("bug_to_mammal", "P_VM", 0.02, 0, 0.1, "per_bite", T1, uncertain=True),
    P("mammal_to_bug", "P_MV", 0.49, 0, 1, "per_bite", T1, uncertain=True),
    P("congenital", "P_NN", 0.073, 0, 0.3, source=T1, step=0.001, uncertain=True),
    P("mammal_congenital", "P_MM", 0.1, 0, 0.5, source=T1, step=0.001),
    P("dog_factor", "d_f", 2.45, 0.5, 10, "people_each", T1, step=0.05, uncertain=True),
    P("chicken_factor", "c_f", 0.35, 0.05, 2, "people_each", T1, step=0.01),
    P("mammal_factor", "m_f", 2.45, 0.5, 10, "people_each", T1, step=0.05),
    P("bug_death", "d_m", 0.023677446, 0.005, 0.06, "per_day", T1, uncertain=True),
    P("crowding_death", "d_k", 0.23677446, 0.05, 0.6, "per_day", T1),
    P("human_growth", "G_N", 0.00019, 0, 0.001, "per_day", T1),
    P("human_death", "γ_Ns", 1 / 27_783.8, 1e-5, 1e-4, "per_day", T1),
    P("infected_human_death", "γ_Ni", 0.00004163, 1e-5, 2e-4, "per_day", T1),
    P("dog_death", "γ_D", 1 / 1788.5, 1e-4, 0.002, "per_day", T1),
    P("mammal_death", "γ_M", 1 / 1095, 1e-4, 0.003, "per_day", T1),
    P("house_capacity", "k_V", 1.301, 0.3, 50, "per_house", T2, uncertain=True),
    P("yard_capacity", "k_W", 36.26, 5, 200, "per_house", T2, uncertain=True),
    P("human_capacity", "k_N", 10.0, 4, 30, "per_house", T2, step=0.1),
    P("yard_exchange", "ρ", 1.0, 0, 5, "bugs_per_day", T2, step=0.05, uncertain=True),
    P("chickens_per_house", "n_C", 15.0, 0, 50, "per_house", T2, step=1),
    P("dogs_per_house", "n_D", 2.9, 0, 10, "per_house", T2, step=0.1),
    P("dogs_indoors", "a_Dh", 0.59, source=T2, step=0.01),
    P("dogs_in_yard", "a_Dp", 0.13, source=T2, step=0.01),
)
# fmt: on


def _start(p: Params, j: int) -> list[Array]:
    table = np.array(list(STARTS.values()))[getattr(p, f"start_{j}").astype(int)].T
    state = list(table * getattr(p, f"houses_{j}") / equations.KNOWN_HOUSES)
    state[6] = state[6] * p.dogs_per_house / 2.9  # the same share of dogs, however many there are
    return state


def curves(p: Params, years: Array, solver: Solver) -> Curves:
    """A village that a run does not have is NaN."""
    runs, most = max(years.shape[1], *(value.size for value in vars(p).values())), int(p.villages.max())
    states = np.full((len(years), most * equations.STATES, runs), np.nan)
    for count in np.unique(p.villages).astype(int).tolist():
        chosen = np.broadcast_to(p.villages == count, runs)
        own = Params(**{name: v[chosen] if v.size > 1 else v for name, v in vars(p).items()})
        first = stack(*(row for j in range(1, count + 1) for row in _start(own, j)))
        days = np.rint(np.broadcast_to(years, (len(years), runs))[:, chosen] * YEAR)
        states[:, : len(first), chosen] = solver.solve_delayed(equations.system(count), first, own, days)
    result: Curves = {"infected_humans": np.zeros((len(years), runs))}
    for j in range(1, most + 1):
        for row, name in enumerate(QUANTITIES, start=(j - 1) * equations.STATES):
            result[f"{name}_{j}"] = states[:, row]
        infected = result[f"infected_humans_{j}"]
        people = infected + result[f"susceptible_humans_{j}"]
        result[f"human_prevalence_{j}"] = infected / np.maximum(people, 1e-3)  # one-way moves can empty it
        result["infected_humans"] += np.where(j <= p.villages, infected, 0)
    absent = np.full((len(years), runs), np.nan)
    return dict.fromkeys(SERIES, absent) | result


def times(years: Array, detailed: bool) -> Array:
    """Every five days, so that no season aliases; or once a year, always in the same season."""
    per_year = SAMPLES if detailed else 1
    return np.minimum(np.arange(int(years.max()) * per_year + 1)[:, None] / per_year, years)


@cache
def last_village(name: str) -> int:
    """The highest village that a name such as `travel_1_3` mentions, or 0."""
    return max(map(int, re.findall(r"_(\d)(?=_|$)", name)), default=0)


def applies(name: str, values: Values) -> bool:
    return last_village(name) <= int(values["villages"] or 0)


def _period(j: int) -> Rule:
    first, last = f"spray_from_{j}", f"spray_until_{j}"
    # An end of 0 is the way to say "never sprays", whatever the start.
    return Rule("period", (first, last), lambda p: (vars(p)[first] <= vars(p)[last]) | (vars(p)[last] == 0))


def _orderly(p: Params) -> Array:
    """Eggs per bug in one gestation, at the peak: 2.8 in the paper. Far more, and the delayed logistic
    turns chaotic, so that no two solvers give the same curve."""
    bites = 0.34 * p.max_bites / p.peak_bites
    return p.adult_females * p.eggs_per_bite * p.hatching * bites * p.gestation <= 7


SERIES = {"infected_humans": "people"} | {
    f"{name}_{j}": unit
    for j in VILLAGES
    for name, unit in (QUANTITIES | {"human_prevalence": "share"}).items()
}

MODEL = Model(
    name="villages",
    source=SOURCE,
    parameters=PARAMETERS,
    series=SERIES,
    outputs=(
        Output("infected_humans", "people"),
        *(
            Output(f"{name}_{j}", unit, optional=j > 1)
            for j in VILLAGES
            for name, unit in (("infected_humans", "people"), ("human_prevalence", "share"))
        ),
    ),
    curves=curves,
    equations=(equations.feeding, equations.hatching, equations.village, equations.travel),
    baseline={
        "travel_rate": 0.0,
        "luggage_share": 0.0,
        "people_relocate": False,
        "yard_transport": False,
        **{f"travel_{j}_{k}": None for j, k in PAIRS},
    },
    rules=(
        *map(_period, VILLAGES),
        Rule("peak_bites", ("max_bites", "peak_bites"), lambda p: p.max_bites > p.peak_bites),
        Rule("chaos", ("adult_females", "eggs_per_bite", "hatching", "max_bites", "gestation"), _orderly),
    ),
    times=times,
    applies=applies,
    runs_per_piece=32,
    max_samples=2000,
)
