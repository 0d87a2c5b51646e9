"""/filariasis"""

from functools import partial
from typing import Any

import numpy as np

from chagas_models.analysis.game import Game
from chagas_models.models import nets
from chagas_models.models.filariasis import MODEL, PER_100K_A_YEAR, game

from .. import figures, labels
from ..blocks import Cell, Chart, Table
from ..figures import BUGS, CHILDREN, CONTROL, PEOPLE
from ..language import Amount
from ..scenario import Scenario
from ..views.game import game_sentence, nash_charts
from ..views.maps import sweep_charts
from ..views.uncertainty import Focus
from ..widgets import note
from . import protection
from .model_page import Key, model_page


def _cost(s: Scenario) -> list[Chart]:
    groups = {
        s.t("ui.game.thresholds"): {"elimination_protection": CONTROL, "nash_protection": CHILDREN},
        labels.output_label(s.t, MODEL, "nash_re"): {"nash_re": BUGS},
        labels.output_label(s.t, MODEL, "nash_incidence"): {"nash_incidence": PEOPLE},
    }
    return sweep_charts(s, "relative_cost", groups)


def _figures(played: Game, per_100k: float) -> dict[str, Amount]:
    nash, threshold = played.nash_use.item(), played.threshold.item()
    return {
        "cost": Amount((played.price / played.illness_cost).item(), "share"),
        "root_r0": Amount(np.sqrt(played.r0).item(), "ratio"),
        "threshold": Amount(threshold, "share", 2),
        "nash": Amount(nash, "share", 2),
        "gap": Amount((threshold - nash) * 100, decimals=2),
        "without": Amount(played.incidence(0.0).item() * per_100k),
        "left": Amount(played.incidence(nash).item() * per_100k),
    }


def _beside_chagas(s: Scenario) -> list[Any]:
    t, defaults = s.t, nets.MODEL.params(nets.MODEL.defaults)
    games = {
        s.text("short"): (game(MODEL.params(s.values)), PER_100K_A_YEAR, BUGS),
        s.text("chagas"): (nets.game(defaults), nets.incidence_scale(defaults).item(), PEOPLE),
    }
    ours, chagas = (_figures(played, per_100k) for played, per_100k, _ in games.values())
    rows: list[list[Cell]] = [[s.text(f"row.{name}"), ours[name], chagas[name]] for name in ours]
    costs, traces = (
        np.linspace(0, max(0.2, figures.ceiling(s.number("relative_cost"))), 101),
        list[figures.Trace](),
    )
    for (name, (played, per_100k, colour)), now in zip(games.items(), (ours, chagas), strict=True):
        priced = Game(**(vars(played) | {"price": costs * played.illness_cost}))
        traces.append(
            figures.line(
                costs * 100,
                priced.incidence(priced.nash_use) * per_100k,
                name,
                colour,
                "dash" if traces else "solid",
            )
        )
        traces.append(
            figures.point((now["cost"].value or 0) * 100, now["left"].value, name, colour, showlegend=False)
        )
    across = figures.axis(labels.input_title(t, MODEL, "relative_cost"), 0, min(costs[-1], 1) * 100)
    figure = figures.figure(t, traces, across, figures.value_axis(t, "per_100k", traces))
    why = s.text(
        "why", cost=ours["cost"], left=ours["left"], chagas_cost=chagas["cost"], chagas_left=chagas["left"]
    )
    return [
        note(why, "advice"),
        Chart(
            "both", labels.output_label(t, MODEL, "nash_incidence"), figure, s.text("both_caption"), "strip"
        ),
        Table(t("ui.view.chagas"), [t("ui.table.outcome"), *games], rows, id="diseases"),
    ]


PAGE = model_page(
    MODEL,
    sentence=lambda s: game_sentence(s, "nash_protection", "elimination_protection"),
    remark=lambda s: s.text(
        "remark", use=Amount(s.number("protection"), "share"), incidence=Amount(s.result.summary["incidence"])
    ),
    keys=lambda s: [
        Key("nash_protection", None, 2),
        Key("elimination_protection", None, 2),
        Key("nash_incidence", "incidence"),
        Key("re"),
    ],
    plots=partial(protection.plots, vectors="mosquitoes"),
    map_of=("nash_incidence", "relative_cost", "mosquitoes_per_person"),
    focus=Focus("incidence", {"human_prevalence": PEOPLE, "yearly_incidence": PEOPLE}),
    leading={
        "nash": lambda s: nash_charts(s, game(MODEL.params(s.values)), "protection", s.text("cost_axis"), 100)
    },
    own={"cost": _cost, "chagas": _beside_chagas},
    presets={
        "paper": {},
        "cheap": {"relative_cost": 0.01},
        "dear": {"relative_cost": 0.77},
        "weak": {"mosquito_to_human": 1.13e-4},
    },
    diagram=protection.diagram("U_h L_h I_h", "U_v E_v I_v", "mosquitoes"),
)
