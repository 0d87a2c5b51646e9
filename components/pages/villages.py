"""/villages"""

from typing import Any

from chagas_models.models.villages import MODEL, QUANTITIES
from chagas_models.parameters import Values

from .. import figures, labels
from ..figures import BUGS, CATEGORIES, DOGS, PEOPLE
from ..language import Amount
from ..page import choice
from ..scenario import Scenario
from ..views.diagram import Box, Diagram
from ..views.maps import chosen, picker, span, sweep_charts
from ..views.time import Plot
from ..views.uncertainty import Focus
from ..widgets import toolbar
from .model_page import Key, model_page

ORDER = ("infected_humans", "house_bugs", "infected_house_bugs")
PRESETS: dict[str, Values] = {
    "0": {"travel_rate": 0},
    "1": {"people_relocate": True},
    "2": {},
    "3": {"view": "against", "against": "travel_rate"},
    "4": {"yard_transport": True},
    "5": {"houses_2": 145, "view": "against", "against": "houses_2"},
    "6": {"start_1": "humans_only"},
    "7": {
        "start_1": "clean",
        "travel_rate": 1 / 365,
        "luggage_share": 0.01,
        "spray_from_1": 0,
        "spray_until_1": 0,
    },
    "8": {"villages": 1, "survivors_1": 1, "view": "against", "against": "survivors_1"},
    "9": {"villages": 1, "survivors_1": 0},
}


def _villages(s: Scenario) -> dict[int, str]:
    return dict(enumerate(CATEGORIES[: int(s.number("villages"))], start=1))


def _plots(s: Scenario) -> list[Plot]:
    villages = _villages(s)
    years = {j: (s.number(f"spray_from_{j}"), s.number(f"spray_until_{j}")) for j in villages}
    shapes = [figures.shade(first, last, villages[j]) for j, (first, last) in years.items() if last > first]
    return [
        Plot(
            name,
            {f"{name}_{j}": colour for j, colour in villages.items()},
            s.text(f"quantity.{name}"),
            [s.t("ui.village", number=j) for j in villages],
            s.text("shaded") if name == ORDER[0] and shapes else "",
            shapes=shapes,
            size="half",
            zoomed=name.endswith("humans"),
        )
        for name in dict.fromkeys([*ORDER, *QUANTITIES])
    ]


def _sentence(s: Scenario) -> str:
    infected, without = (run.summary["infected_humans_1"] or 0 for run in (s.result, s.baseline))
    case = (
        "alone"
        if s.number("villages") == 1
        else "same"
        if abs(infected - without) < 0.05
        else "more"
        if infected > without
        else "fewer"
    )
    return s.text(
        f"answer.{case}",
        years=s.number("years"),
        infected=Amount(infected),
        change=Amount(abs(infected - without)),
    )


def _remark(s: Scenario) -> str:
    if s.number("spray_until_1") <= s.number("spray_from_1") or not s.number("survivors_1"):
        return s.text("finding")
    cleared = s.run(MODEL.baseline | {"survivors_1": 0.0}).summary["infected_humans_1"]
    without = s.baseline.summary["infected_humans_1"]
    return s.text("finding") + " " + s.text("survivors", without=Amount(without), cleared=Amount(cleared))


def _keys(s: Scenario) -> list[Key]:
    names = ["infected_humans_1", "human_prevalence_1", "infected_humans_2", "infected_humans"]
    return [Key(name) for name in names if s.applies(name)]


def _against(s: Scenario) -> list[Any]:
    name = chosen(s, "against")
    groups = {
        s.text("quantity.infected_humans"): {
            f"infected_humans_{j}": colour for j, colour in _villages(s).items()
        },
        labels.output_label(s.t, MODEL, "infected_humans"): {"infected_humans": PEOPLE},
    }
    return [
        toolbar(picker(s, "against", name)),
        *sweep_charts(s, name, groups, span(s, name, 41), from_zero=False),
    ]


PAGE = model_page(
    MODEL,
    sentence=_sentence,
    remark=_remark,
    keys=_keys,
    plots=_plots,
    map_of=("infected_humans_1", "travel_rate", "survivors_1"),
    # Only people: sampled once a year, a seasonal curve would alias.
    focus=Focus(
        "infected_humans", {f"infected_humans_{j}": colour for j, colour in enumerate(CATEGORIES, 1)}
    ),
    own={"against": _against},
    options=[choice("against", [q.name for q in MODEL.parameters if q.numeric and q.name != "villages"])],
    presets=PRESETS,
    diagram=Diagram(
        {
            "N_s": Box(0, 0, "people", PEOPLE),
            "N_i": Box(1, 0, "infected_people", PEOPLE),
            "V_i": Box(0, 1, "infected_house_bugs", BUGS),
            "V": Box(1, 1, "all_house_bugs", BUGS),
            "V_k": Box(2, 1, "other_villages", BUGS),
            "W_i": Box(0, 2, "infected_yard_bugs", BUGS),
            "W": Box(1, 2, "all_yard_bugs", BUGS),
            "D_i": Box(2, 2, "infected_dogs", DOGS),
            "M_i": Box(1, 3, "infected_mammals", DOGS),
        },
        [
            "N_s > N_i",
            "V > V_i",
            "W > W_i",
            "V = W",
            "V_i = W_i",
            "V = V_k",
            "V_i ~ N_s",
            "N_i ~ V",
            "D_i ~ V",
            "D_i ~ W",
            "M_i ~ W",
            "W_i ~ M_i",
        ],
    ),
)
