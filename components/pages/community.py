"""/community"""

import numpy as np

from chagas_models.analysis.calibration import fit_exposure
from chagas_models.models.community import MODEL, UNDER5_THRESHOLD
from chagas_models.parameters import Parameter, Values
from chagas_models.runner import evaluate

from .. import figures
from ..controls import option_control
from ..figures import BUGS, CHILDREN, DOGS, PEOPLE, SKY
from ..language import Amount, Language, Refusal
from ..page import Node
from ..scenario import Scenario
from ..views.diagram import Box, Diagram
from ..views.time import Plot, control_period
from ..views.uncertainty import Focus
from ..widgets import button, note
from .model_page import Key, averted_sentence, model_page

SURVEY = Parameter("survey", "", 0.2, 0.001, 0.99, step=0.001)


def _mix(*levels: float) -> Values:
    return dict(zip(("housing", "spraying", "screens", "treatment"), levels, strict=True))


def _plots(s: Scenario) -> list[Plot]:
    year, limit, shapes = s.result.summary["under5_year"], UNDER5_THRESHOLD * 100, control_period(s)
    threshold = figures.line(
        [0, s.number("years")], [limit] * 2, s.text("threshold"), figures.CONTROL, "dash"
    )
    crossing = figures.point(
        year or None, limit, s.text("crossing", year=Amount(year)), figures.CONTROL, hoverinfo="skip"
    )
    return [
        Plot("people", {"human_prevalence": PEOPLE}, shapes=shapes),
        Plot("children", {"under5_prevalence": CHILDREN}, extra=[threshold, crossing], shapes=shapes),
        Plot("bugs", {"infected_house_bugs": BUGS}, shapes=shapes),
        Plot("from_bugs", {"vector_cases": PEOPLE}, shapes=shapes),
        Plot("at_birth", {"congenital_cases": SKY}, shapes=shapes),
        Plot("dogs", {"dog_prevalence": DOGS}, shapes=shapes),
    ]


def _sentence(s: Scenario) -> str:
    year, last = s.result.summary["under5_year"], s.result.summary["under5_prevalence"] or 0
    case = "back" if last >= UNDER5_THRESHOLD else "crosses" if year else "below"
    if year is None:
        case = "above"
    return f"{averted_sentence(s, 'new_cases')} {s.text(f'children.{case}', year=Amount(year))}"


def _keys(s: Scenario) -> list[Key]:
    # "2.0%" would not say which side of the target it is.
    close = abs((s.result.summary["under5_prevalence"] or 0) - UNDER5_THRESHOLD) < 0.0005
    children = Key("under5_prevalence", decimals=2 if close else None)
    return [Key("new_cases"), Key("human_prevalence"), children, Key("infected_house_bugs")]


def _remark(s: Scenario) -> str:
    if s.values["screens"] and s.values["spraying"]:
        screens = {"screens": np.array([s.number("screens"), 0])}
        cases, without = evaluate(MODEL, s.values, screens, ["new_cases"])[0][0].tolist()
        if cases > without * 1.001:
            return s.text("screens_harm", cases=Amount(cases), without=Amount(without))
    if s.values["exposure"] != 1:
        return s.text("fitted", prevalence=Amount(float(s.result.series["human_prevalence"][0]), "share"))
    return s.text("inferred")


def _fit(s: Scenario) -> Values:
    fit = fit_exposure(s.values, np.array([s.options["survey"]]))
    if abs(fit.prevalence[0] - s.options["survey"]) > 0.001:
        raise Refusal("pages.community.out_of_reach", most=Amount(fit.prevalence.item(), "share"))
    return {"exposure": float(f"{fit.exposure[0]:.5g}")}


def _fit_controls(t: Language) -> list[Node]:
    fit = button(t("pages.community.fit"), action="fit", look="primary")
    return [option_control(t, SURVEY), fit, note(t("about.district.limits.past_control"))]


PAGE = model_page(
    MODEL,
    sentence=_sentence,
    remark=_remark,
    keys=_keys,
    plots=_plots,
    map_of=("vector_cases", "housing", "spraying"),
    focus=Focus(
        "new_cases",
        {
            "human_prevalence": PEOPLE,
            "under5_prevalence": CHILDREN,
            "infected_house_bugs": BUGS,
            "new_cases": PEOPLE,
        },
    ),
    presets={  # the mixes are rows of Tables 12 and 13
        "none": {},
        "spraying": _mix(0.6, 2.22, 0.2, 0.22),
        "modest": _mix(0.2, 1.11, 0.4, 0.33),
        "housing": _mix(0.7, 0.83, 0.6, 0.33),
        "screens": _mix(0.4, 0.56, 0.8, 0.33),
        "treatment": _mix(0.5, 0.56, 0.3, 1.0),
        "everything": _mix(0.9, 2.5, 0.9, 1.0),
        "interrupted": _mix(0.9, 2.5, 0.9, 1.0) | {"stop_year": 25},
        "printed": {"wild_influx": 0.0411},
    },
    options=[SURVEY],
    actions={"fit": _fit},
    extras={"village": _fit_controls},
    diagram=Diagram(
        {
            "V_s": Box(0, 0, "yard_bugs", BUGS),
            "V_i": Box(1, 0, "infected_yard_bugs", BUGS),
            "V_sd": Box(0, 1, "house_bugs", BUGS),
            "V_id": Box(1, 1, "infected_house_bugs", BUGS),
            "H_i": Box(0, 2, "infected_people", PEOPLE),
            "H_s": Box(1, 2, "people", PEOPLE),
            "D_s": Box(2, 1, "dogs", DOGS),
            "D_i": Box(2, 2, "infected_dogs", DOGS),
        },
        [
            "V_s > V_i",
            "V_sd > V_id",
            "V_s = V_sd",
            "V_i = V_id",
            "H_s > H_i",
            "D_s > D_i",
            "V_id ~ H_s",
            "V_id ~ D_s",
            "H_i ~ V_sd",
            "D_i ~ V_id",
        ],
    ),
)
