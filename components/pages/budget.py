"""/budget"""

from chagas_models.models.budget import MODEL, SHARES
from chagas_models.models.budget_coverage import full_costs

from ..figures import BUGS, CHILDREN, PEOPLE
from ..language import Amount
from ..scenario import Scenario
from ..views.budget import best_shares, returns_view, splits_view, threshold_view
from ..views.diagram import Box, Diagram
from ..views.time import Plot, curve
from ..views.uncertainty import Focus
from ..widgets import button
from .model_page import Key, model_page


def _plots(s: Scenario) -> list[Plot]:
    unsprayed = s.run({"spraying_share": 0.0})
    return [
        Plot(
            name,
            {name: colour},
            extra=[curve(s, unsprayed, name, s.text("no_spraying"), CHILDREN, "dash")],
            size="half",
        )
        for name, colour in {
            "infected": PEOPLE,
            "infected_bugs": BUGS,
            "new_cases": PEOPLE,
            "bugs": BUGS,
        }.items()
    ]


def _spending(s: Scenario) -> dict[str, str]:
    notes, budget = {}, s.number("budget")
    for name, cost in zip(SHARES, full_costs(MODEL.params(s.values)), strict=True):
        spend, full = s.number(name) * budget, cost.item()
        notes[name] = s.text(
            "buys", spend=Amount(spend, decimals=2), coverage=Amount(min(spend / full, 1), "share", 0)
        )
        if spend - full >= 0.005:
            notes[name] += " " + s.text("wasted", waste=Amount(spend - full, decimals=2))
    unspent = budget * (1 - sum(map(s.number, SHARES)))
    return notes | {
        "budget": s.text("unspent", amount=Amount(unspent, decimals=2))
        if unspent >= 0.005
        else s.text("all_spent")
    }


def _sentence(s: Scenario) -> str:
    infected, without = (Amount(run.summary["infected"]) for run in (s.result, s.baseline))
    return s.text("answer", years=s.number("years"), infected=infected, without=without)


PAGE = model_page(
    MODEL,
    sentence=_sentence,
    remark=lambda s: s.text("remark"),
    keys=lambda s: [Key("infected"), Key("new_cases"), Key("r0"), Key("threshold_nets_share", None, 2)],
    plots=_plots,
    map_of=("infected", "budget", "spray_interval"),
    focus=Focus("new_cases", {"infected": PEOPLE, "new_cases": PEOPLE}),
    own={"splits": splits_view, "threshold": threshold_view, "returns": returns_view},
    sheets=("splits",),
    notes=_spending,
    actions={"best": best_shares},
    extras={"control": lambda t: [button(t("pages.budget.find_best"), action="best", look="primary")]},
    presets={
        "thesis": {},
        **{share: {name: float(name == share) for name in SHARES} for share in SHARES},
        "daily": {"rate_unit": "day"},
    },
    diagram=Diagram(
        {
            "S_H": Box(0, 0, "people", PEOPLE),
            "I_H": Box(1, 0, "infected_people", PEOPLE),
            "S_V": Box(1, 1, "bugs", BUGS),
            "I_V": Box(0, 1, "infected_bugs", BUGS),
        },
        ["S_H > I_H", "S_V > I_V", "I_H ~ S_V", "I_V ~ S_H"],
    ),
)
