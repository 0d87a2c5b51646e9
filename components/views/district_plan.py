"""A district's plan: computing it for a request, and showing it."""

from typing import Any

import numpy as np

from chagas_models import survey
from chagas_models.district import MEASURES, Plan, Responses, plan_district
from chagas_models.district.plan import VillagePlan

from .. import figures
from ..blocks import Cell, Chart, Table
from ..language import Amount
from ..scenario import Scenario
from ..server.cache import PRIVATE
from ..server.limits import HEAVY
from ..widgets import button, note

SHOWN_FLAGS = ("out_of_reach", "many_dogs", "no_positives")


def checked(s: Scenario) -> survey.Survey:
    if "survey" not in s.memo:
        s.memo["survey"] = survey.check_rows(s.rows or [], s.t.code)
    return s.memo["survey"]


def planned(s: Scenario) -> Plan:
    if "plan" not in s.memo:
        responses = Responses(checked(s).villages, s.values)
        keys = [responses.depends_on(index) for index in range(responses.pieces)]
        solved = responses.join(s.work.gather(keys, responses.piece, PRIVATE))
        with HEAVY.turn():
            s.memo["plan"] = plan_district(responses, solved)
    return s.memo["plan"]


def plan_view(s: Scenario) -> list[Any]:
    if not checked(s).villages:
        return [note([s.text("no_villages"), " ", button(s.t("ui.view.data"), {"view": None})], "empty")]
    plan = planned(s)
    ranked = sorted(plan.villages, key=lambda village: (village.rank is None, village.rank))
    return [_frontier(s, plan), _first(s, ranked), _table(s, plan, ranked), _cautions(s, ranked)]


def _frontier(s: Scenario, plan: Plan) -> Chart:
    t, (spend, averted) = s.t, np.transpose(plan.frontier)
    # Most of the curve's length is housing that adds next to nothing.
    end = figures.ceiling(max(s.number("budget"), spend[(averted >= 0.97 * averted[-1]).argmax()]))
    traces = [
        figures.line(spend, averted, s.text("best_plans"), figures.CONTROL),
        figures.point(plan.equal_spend, plan.equal_averted, s.text("equal"), figures.BASELINE, "square"),
        figures.point(plan.spend, plan.averted, s.text("this_plan"), figures.PEOPLE),
    ]
    up = figures.value_axis(t, "cases", traces)
    figure = figures.figure(t, traces, figures.axis(s.text("column.spend"), 0, end), up, hovermode="closest")
    return Chart("frontier", s.text("frontier"), figure, size="half")


def _first(s: Scenario, ranked: list[VillagePlan]) -> Any:
    funded = [village for village in ranked[:10] if village.rank]
    if not funded:
        return note(s.text("nothing_funded"), "empty")
    averted, low, high = np.array([(v.averted, v.averted_low, v.averted_high) for v in funded]).T
    errors = {
        "type": "data",
        "array": figures.packed(high - averted),
        "arrayminus": figures.packed(averted - low),
    }
    names = [f"{v.rank}. {v.name[:24]}" for v in funded]
    trace = figures.bars(
        names, averted, s.text("column.averted"), error_x=errors | {"color": figures.INK, "thickness": 1}
    )
    trace["marker"] = {"color": figures.CONTROL}
    across, up = (
        figures.axis(s.text("column.averted")),
        figures.axis("", autorange="reversed", type="category", dtick=1),
    )
    return Chart(
        "first", s.text("first"), figures.figure(s.t, [trace], across, up, hovermode="closest"), size="half"
    )


def _table(s: Scenario, plan: Plan, ranked: list[VillagePlan]) -> Table:
    columns = (
        "name",
        "rank",
        "spend",
        *MEASURES,
        "averted",
        "low",
        "high",
        "cost",
        "under5",
        "people",
        "prevalence",
    )
    rows: list[list[Cell]] = [
        [
            v.name,
            v.rank,
            Amount(v.spend, decimals=0),
            *(Amount(v.coverage[name], "share", 0) for name in MEASURES),
            *map(Amount, (v.averted, v.averted_low, v.averted_high)),
            None if v.cost_per_averted is None else Amount(v.cost_per_averted, decimals=0),
            s.text("already") if v.under5_year == 0 else Amount(v.under5_year, "year"),
            v.people,
            Amount(v.prevalence, "share"),
        ]
        for v in ranked
    ]
    gap = plan.averted_bound - plan.averted
    sentences = [
        s.text("table_caption"),
        s.text("optimal") if gap < 1e-6 else s.text("gap", gap=s.t.number(gap, 2)),
    ]
    for name in ("tested", "houses", "dogs"):
        if count := sum(f"assumed_{name}" in village.flags for village in ranked):
            sentences.append(s.text(f"assumed.{name}", count=count))
    return Table(
        s.text("ranked"), [s.text(f"column.{name}") for name in columns], rows, " ".join(sentences), "plan"
    )


def _cautions(s: Scenario, ranked: list[VillagePlan]) -> Table | None:
    rows = [
        [v.name, s.text(f"flag.{flag}", fitted=Amount(v.fitted_prevalence, "share"))]
        for flag in SHOWN_FLAGS
        for v in ranked
        if flag in v.flags
    ]
    return Table(s.text("cautions"), [s.text("column.name"), s.text("column.notes")], rows) if rows else None
