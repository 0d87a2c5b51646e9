"""/nets"""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chagas_models.models.nets import MODEL, game, incidence_scale
from chagas_models.parameters import Parameter

from .. import figures, labels
from ..controls import option_control
from ..figures import BUGS, CHILDREN, CONTROL, PEOPLE
from ..language import Amount
from ..page import choice
from ..scenario import Scenario
from ..views.diagram import Box, Diagram
from ..views.game import game_sentence, nash_charts
from ..views.maps import picker, sweep_charts
from ..views.uncertainty import Focus
from ..widgets import button, note, toolbar
from . import protection
from .model_page import Key, model_page

TARGET = Parameter("target", "", 1.0, 0, 10_000, "per_100k", step=0.1, slider_high=50)
AGAINST = choice(
    "against", [q.name for q in MODEL.parameters if q.name not in ("net_use", "years")], "house_capacity"
)


def _thresholds(s: Scenario) -> list[Any]:
    groups = {
        s.t("ui.game.thresholds"): {"herd_immunity_use": CONTROL, "nash_use": CHILDREN},
        labels.output_label(s.t, MODEL, "nash_incidence"): {"nash_incidence": PEOPLE},
    }
    return [
        toolbar(picker(s, "against", s.options["against"])),
        *sweep_charts(s, s.options["against"], groups),
    ]


def _subsidy(s: Scenario) -> list[Any]:
    t, p, target, cost = s.t, MODEL.params(s.values), s.options["target"], s.number("net_cost")
    price = game(p).price_for(target / incidence_scale(p)).item()
    fields = {
        "target": target,
        "price": Amount(price, decimals=2),
        "subsidy": Amount(cost - price, decimals=2),
    }
    case = "needless" if np.isnan(price) else "enough" if price >= cost else "subsidy"
    end = min(figures.ceiling(1.5 * np.fmax(price, max(cost, 1))), MODEL.parameter["net_cost"].high)
    group = {labels.output_label(t, MODEL, "nash_incidence"): {"nash_incidence": PEOPLE}}
    (chart,) = sweep_charts(s, "net_cost", group, np.linspace(0, end, 101))
    reached = price if price <= end else None
    chart.figure["data"].append(figures.point(reached, target, s.text("target"), CONTROL, "diamond"))
    use = button(s.text("use_price"), {"net_cost": float(f"{price:.6g}")}) if case == "subsidy" else None
    return [
        toolbar(option_control(t, TARGET), use),
        note(s.text(f"subsidy.{case}", **fields), "advice"),
        replace(chart, size="strip"),
    ]


_FLOWS = protection.diagram("S_h E_h I_h", "S_r E_r I_r", "bugs")

PAGE = model_page(
    MODEL,
    sentence=lambda s: game_sentence(s, "nash_use", "herd_immunity_use"),
    remark=lambda s: s.text(
        "remark", use=Amount(s.number("net_use"), "share"), incidence=Amount(s.result.summary["incidence"])
    ),
    keys=lambda s: [
        Key("nash_use", None, 2),
        Key("herd_immunity_use", None, 2),
        Key("nash_incidence", "incidence"),
        Key("r0"),
    ],
    plots=partial(protection.plots, vectors="bugs"),
    map_of=("nash_incidence", "net_cost", "house_capacity"),
    focus=Focus("incidence", {"human_prevalence": PEOPLE, "yearly_incidence": PEOPLE}),
    leading={
        "nash": lambda s: nash_charts(s, game(MODEL.params(s.values)), "net_use", s.t.unit("usd_per_year"))
    },
    own={"thresholds": _thresholds, "subsidy": _subsidy},
    options=[TARGET, AGAINST],
    presets={"mexico": {}, "colombia": {"net_cost": 4.5}, "free": {"net_cost": 0}, "most": {"net_use": 0.6}},
    diagram=Diagram(
        {**_FLOWS.boxes, "M_r": Box(2, 2, "plantation_bugs", BUGS)}, [*_FLOWS.arrows, "M_r > S_r"]
    ),
)
