"""/workshop/si and the other textbook models."""

from itertools import pairwise

from chagas_models.model import Model
from chagas_models.models.textbook import TEXTBOOK

from ..figures import BUGS, CHILDREN, CONTROL, DOGS, PEOPLE
from ..language import Amount
from ..page import Page
from ..scenario import Scenario
from ..views.diagram import Box, Diagram
from ..views.time import Plot
from .model_page import Key, model_page

CLASSES = {
    "susceptible": ("S", "people", CONTROL),
    "incubating": ("E", "incubating_people", DOGS),
    "infectious": ("I", "infectious_people", PEOPLE),
    "recovered": ("R", "recovered_people", CHILDREN),
    "infected_vectors": ("I_m", "infectious_mosquitoes", BUGS),
}


def _sentence(s: Scenario) -> str:
    infected = s.result.series["infectious"]
    if infected.argmax() == 0:
        return s.t("pages.primer.fades")
    day = Amount(float(s.result.time[(infected >= 0.999 * infected.max()).argmax()]), decimals=0)
    return s.t("pages.primer.peaks", peak=Amount(float(infected.max()), "share"), day=day)


def _page(model: Model) -> Page:
    classes = {name: CLASSES[name] for name in CLASSES if name in model.series}
    people = [found for name, found in classes.items() if name != "infected_vectors"]
    boxes = {symbol: Box(column, 0, label, colour) for column, (symbol, label, colour) in enumerate(people)}
    arrows = [f"{a} {'=' if model.name == 'sis' else '>'} {b}" for a, b in pairwise(boxes)]
    if "infected_vectors" in classes:
        boxes["I_m"] = Box(0, 1, *classes["infected_vectors"][1:])
        arrows += ["I ~ I_m", "I_m ~ S"]
    colours = {name: colour for name, (_, _, colour) in classes.items()}
    return model_page(
        model,
        path=f"/workshop/{model.name}",
        sentence=_sentence,
        remark=lambda s: s.text("summary"),
        keys=lambda s: [Key(name, None) for name in model.output],
        plots=lambda s: [Plot("classes", colours, s.t("ui.game.people"), size="wide")],
        map_of=("peak", model.parameters[0].name, model.parameters[1].name),
        diagram=Diagram(boxes, arrows),
    )


PAGES = [_page(model) for model in TEXTBOOK.values()]
