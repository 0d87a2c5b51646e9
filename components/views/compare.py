"""Pinned scenarios: overlaid, and tabulated against the first."""

from dataclasses import replace
from typing import Any

from dash import html

from chagas_models.runner import Result

from .. import figures, labels
from ..blocks import Cell, Table
from ..language import Amount
from ..scenario import MAX_NAME, PINS, Scenario, changes
from ..widgets import button, note, widget
from .time import Plots, curve, time_chart

DASHES = ("solid", "dash", "dashdot", "longdash")


def compare_view(s: Scenario, plots: Plots) -> list[Any]:
    t = s.t
    form = widget("PinForm", keys=PINS, maxName=MAX_NAME)
    if not s.pins:
        return [form, note(t("ui.compare.empty"), "empty")]
    chips = [
        html.Li([
            html.Span(pin.name, className="name", style={"borderColor": colour}),
            button(t("ui.compare.restore"), changes(s.model, pin.values), reset=True, about=pin.name),
            button(t("ui.compare.remove"), {pin.key: None}, about=pin.name),
        ])
        for pin, colour in zip(s.pins, figures.CATEGORIES, strict=False)
    ]  # fmt: skip
    runs, charts = _runs(s), []
    styles = [*zip(figures.CATEGORIES, DASHES[: len(s.pins)], strict=False), (figures.INK, "dot")]
    for plot in plots(s):
        for series in plot.series if plot.against else ():
            traces = [
                curve(s, run, series, name, *style)
                for (name, run), style in zip(runs, styles, strict=False)
                if series in run.series
            ]
            single = replace(
                plot, id=series, series={series: ""}, title="", caption="", shapes=(), size="small"
            )
            charts.append(time_chart(s, single, traces, max(run.time[-1] for _, run in runs)))
    return [form, html.Ul(chips, className="pins"), *charts[:6], outcomes_table(s), _inputs_table(s)]


def _runs(s: Scenario) -> list[tuple[str, Result]]:
    """The pinned scenarios, and the sliders' own if it is not among them."""
    runs = [(pin.name, s.run(pin.values)) for pin in s.pins]
    return runs if any(pin.values == s.values for pin in s.pins) else [*runs, (s.t("ui.scenario"), s.result)]


def outcomes_table(s: Scenario) -> Table:
    t, model = s.t, s.model
    (first_name, first), *others = _runs(s)
    header = [t("ui.table.outcome"), first_name]
    for name, _ in others:
        header += [name, t("ui.table.difference"), t("ui.table.relative")]
    rows = []
    for output in model.outputs:
        if all(output.name in run.summary for run in (first, *(run for _, run in others))):
            base = first.summary[output.name]
            row: list[Cell] = [labels.output_title(t, model, output.name), Amount(base, output.unit)]
            for _, run in others:
                value = run.summary[output.name]
                row += [Amount(value, output.unit), *_change(base, value, output.unit)]
            rows.append(row)
    return Table(t("ui.compare.outcomes"), header, rows, t("ui.compare.caption", name=first_name), "outcomes")


def _change(base: Any, value: Any, unit: str) -> list[Cell]:
    if not all(isinstance(v, int | float) and not isinstance(v, bool) for v in (base, value)):
        return [None, None]
    return [
        Amount(value - base, unit, signed=True),
        Amount(value / base - 1, "share", signed=True) if base > 1e-9 else None,
    ]


def _inputs_table(s: Scenario) -> Any:
    t, runs = s.t, _runs(s)
    rows = [
        [
            labels.input_title(t, s.model, q.name),
            *(labels.input_value(t, q, run.inputs[q.name]) for _, run in runs),
        ]
        for q in s.model.parameters
        if len({run.inputs[q.name] for _, run in runs}) > 1
    ]
    if not rows:
        return note(t("ui.compare.same"))
    return Table(
        t("ui.compare.inputs"), [t("ui.table.input"), *(name for name, _ in runs)], rows, id="inputs"
    )
