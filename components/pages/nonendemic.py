"""/nonendemic"""

from chagas_models.models.nonendemic import MODEL

from ..figures import BUGS, CONTROL, PEOPLE, SKY
from ..scenario import Scenario
from ..views.diagram import Box, Diagram
from ..views.time import Plot, control_period
from ..views.uncertainty import Focus
from .model_page import Key, averted_sentence, model_page

COLOURS = {
    "new_cases": PEOPLE,
    "congenital_cases": SKY,
    "transfusion_cases": BUGS,
    "infected": PEOPLE,
    "infected_locally_born": PEOPLE,
}


def _plots(s: Scenario) -> list[Plot]:
    shapes = control_period(s, s.number("start_year"))
    return [Plot(name, {name: colour}, shapes=shapes) for name, colour in COLOURS.items()]


PAGE = model_page(
    MODEL,
    sentence=lambda s: averted_sentence(s, "new_cases"),
    remark=lambda s: s.text("remark"),
    keys=lambda s: [Key(name) for name in list(COLOURS)[:4]],
    plots=_plots,
    map_of=("new_cases", "newborn_treatment", "blood_screening"),
    focus=Focus("new_cases", {"new_cases": PEOPLE, "infected": PEOPLE}),
    presets={
        "none": {},
        "combined": {"newborn_treatment": 0.8, "blood_screening": 0.6},
        "detection": {"newborn_treatment": 0.4, "blood_screening": 0.4, "detection": 0.25},
        "interrupted": {
            "newborn_treatment": 0.8,
            "blood_screening": 0.8,
            "detection": 0.25,
            "start_year": 10,
            "stop_year": 25,
        },
    },
    diagram=Diagram(
        {
            "M_vh": Box(0, 0, "migrant_men", CONTROL),
            "M_vi": Box(1, 0, "infected_migrant_men", PEOPLE),
            "W_vh": Box(0, 1, "migrant_women", CONTROL),
            "W_vi": Box(1, 1, "infected_migrant_women", PEOPLE),
            "M_i": Box(2, 0, "infected_local_men", PEOPLE),
            "M_h": Box(3, 0, "local_men", CONTROL),
            "W_i": Box(2, 1, "infected_local_women", PEOPLE),
            "W_h": Box(3, 1, "local_women", CONTROL),
        },
        ["M_vh = M_vi", "W_vh = W_vi", "M_h = M_i", "W_h = W_i", "W_vi ~ W_i", "W_vi ~ M_i", "W_i ~ M_i"],
    ),
)
