"""/district"""

from functools import partial
from typing import Any

from chagas_models import survey
from chagas_models.district import FORM, Responses
from chagas_models.district.plan import houses

from .. import figures
from ..language import Amount
from ..page import Answer, KeyFigure, Page
from ..scenario import Scenario
from ..views.about import about_view
from ..views.district_plan import checked, plan_view, planned
from ..views.report import report_view
from ..widgets import widget

# Invented: people, houses, tested, positive.
EXAMPLE = [
    (640, 150, 220, 61),
    (1480, 390, 400, 34),
    (210, 55, 120, 47),
    (3100, 820, 350, 5),
    (890, 205, 180, 0),
    (370, 84, 150, 27),
    (1150, 270, 260, 31),
    (150, 41, 90, 8),
]


def _data_view(s: Scenario) -> list[Any]:
    read = checked(s)
    example = [
        [s.text("example_name", letter=letter), str(people), str(homes), "", "", str(tested), str(positive)]
        for letter, (people, homes, tested, positive) in zip("ABCDEFGH", EXAMPLE, strict=True)
    ]
    problems = [(p.row, survey.COLUMNS.index(p.column), s.t.error(p.error)) for p in read.problems[:200]]
    props = {"headers": survey.headers(s.t.code), "good": len(read.villages), "problems": problems}
    return [widget("Villages", example=example, maxRows=survey.MAX_VILLAGES, **props)]


def _answer(s: Scenario) -> Answer:
    read = checked(s)
    left_out = len({problem.row for problem in read.problems})
    warning = s.text("left_out", count=left_out) + " " if left_out else ""
    if not read.villages:
        return Answer(s.text("start"), remark=warning)
    if s.options["view"] in ("data", "about"):
        people = sum(village.people for village in read.villages)
        return Answer(s.text("read", count=len(read.villages), people=people), remark=warning)
    plan, villages = planned(s), len(read.villages)
    first = next((village.name for village in plan.villages if village.rank == 1), None)
    fields = {
        "averted": Amount(plan.averted),
        "total": Amount(plan.infections_without_control),
        "years": s.number("years"),
    }
    sentence = (
        s.text("answer", first=first, spend=Amount(plan.spend, decimals=0), **fields)
        if first
        else s.text("nothing_funded")
    )
    already = sum(village.under5_year == 0 for village in plan.villages)
    under = sum(village.under5_year is not None for village in plan.villages)
    keys: list[tuple[str, Amount, dict[str, Any]]] = [
        (
            "averted",
            Amount(plan.averted),
            {"low": Amount(plan.averted_low), "high": Amount(plan.averted_high)},
        ),
        ("cost", Amount(plan.cost_per_averted, decimals=0), {}),
        ("under5", Amount(under, decimals=0), {"total": villages, "already": already}),
        (
            "gain",
            Amount(plan.averted - plan.equal_averted, signed=True),
            {"equal": Amount(plan.equal_averted)},
        ),
    ]
    shown = [
        KeyFigure(s.text(f"key.{name}"), amount, s.text(f"key_note.{name}", **more))
        for name, amount, more in keys
    ]
    return Answer(sentence, shown, warning + s.text("remark"))


def _slider_ends(s: Scenario) -> dict[str, float]:
    """The budget slider reaches twice the cost of spraying every house."""
    homes = houses(Responses(checked(s).villages, s.values)).sum() or 1000
    return {"budget": figures.ceiling(2 * homes * max(s.number("spraying_cost"), 10))}


PAGE = Page(
    path="/district",
    name="district",
    form=FORM,
    answer=_answer,
    views={
        "data": _data_view,
        "plan": plan_view,
        "about": about_view,
        "report": partial(report_view, charts=plan_view),
    },
    slider_ends=_slider_ends,
    sheets=("plan",),
    has_villages=True,
)
