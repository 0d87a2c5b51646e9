"""A report of a page or two, for printing."""

from dataclasses import replace
from typing import Any

from dash import html

from .. import labels
from ..blocks import Chart, Table
from ..page import View
from ..scenario import Scenario
from ..widgets import button, note, toolbar
from .about import bullets, citations, limits
from .compare import outcomes_table

MAX_ROWS = 15


def report_view(s: Scenario, charts: View) -> list[Any]:
    """The page's question and answer stand above it, on paper as on screen."""
    t, form, shown = s.t, s.page.form, charts(s)
    blocks: list[Any] = [
        toolbar(button(t("ui.report.print"), command="print", look="primary"), note(t("ui.report.help")))
    ]
    blocks += [replace(block, size="paper", props={}) for block in shown if isinstance(block, Chart)][:6]
    for table in [
        *(block for block in shown if isinstance(block, Table)),
        *([outcomes_table(s)] if s.pins else []),
    ]:
        cut = t("ui.report.cut", shown=MAX_ROWS, total=len(table.rows)) if len(table.rows) > MAX_ROWS else ""
        blocks.append(replace(table, rows=table.rows[:MAX_ROWS], id="", caption=f"{cut} {table.caption}"))
    assumptions = []
    for q in filter(lambda q: s.applies(q.name), form.parameters):
        value = s.values[q.name]
        if (
            q.group.startswith(("control", "setting", "costs", "village_"))
            or q.basis != "paper"
            or value != q.default
        ):
            unit = t.unit(q.unit) if q.unit not in ("share", "villages") and value is not None else ""
            basis = f" ({labels.input_source(t, q)})" if q.basis != "paper" and value == q.default else ""
            text = f"{labels.input_label(t, form, q.name)}: {labels.input_value(t, q, value)} {unit}".strip()
            assumptions.append(text + basis)
    settings = bullets(t("ui.report.assumptions"), [*assumptions, t("ui.report.rest")])
    settings.className += " columns"
    link = html.P([t("ui.report.link"), " ", html.A(s.link, href=s.link)], className="link")
    return [*blocks, settings, bullets(t("about.limits"), limits(s)), citations(s), link]
