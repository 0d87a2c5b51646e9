"""The charts of an uncertainty analysis."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from chagas_models.analysis import sensitivity
from chagas_models.analysis.uncertainty import BAND, Samples, Study
from chagas_models.parameters import Array
from chagas_models.runner import coarse_times

from .. import figures, labels
from ..blocks import Cell, Chart, Table
from ..language import Amount, scale
from ..scenario import Scenario
from ..server.results import turn_for
from ..widgets import note
from .time import Plot, time_chart


def band(s: Scenario, series: str, colour: str, curves: Array) -> Chart:
    t, time = s.t, coarse_times(s.model, s.values)
    low, median, high = np.percentile(curves, BAND, axis=1) * scale(s.model.series[series])
    traces = figures.band(time, low, high, (t("ui.table.p5"), t("ui.table.p95")), colour)
    traces.append(figures.line(time, median, t("ui.table.median"), colour))
    return time_chart(
        s, Plot(f"band_{series}", {series: colour}, caption=t("ui.uncertainty.band"), size="half"), traces
    )


def _ranking(
    s: Scenario, names: Sequence[str], values: Sequence[float], across: dict[str, Any], **more: Any
) -> dict[str, Any]:
    shown = [labels.input_label(s.t, s.model, name) for name in names]
    up = figures.axis("", autorange="reversed", dtick=1, type="category")
    trace = figures.bars(shown, values, across["title"]["text"], **more)
    return figures.figure(s.t, [trace], across, up, hovermode="closest")


def correlations(s: Scenario, samples: Samples, outcome: str, pooled_over: str = "") -> list[Any]:
    t, label = s.t, labels.output_label(s.t, s.model, outcome)
    inputs = {name: values for name, values in samples.inputs.items() if name != pooled_over}
    found = sensitivity.prcc(inputs, samples.outputs[outcome])
    if not found:
        return [note(t("ui.uncertainty.constant", outcome=label))]
    value, low, high = np.array(list(found.values())).T
    errors = {
        "type": "data",
        "array": figures.packed(high - value),
        "arrayminus": figures.packed(value - low),
    }
    figure = _ranking(
        s,
        list(found),
        value.tolist(),
        figures.axis("PRCC", -1, 1),
        error_x=errors | {"color": figures.INK, "thickness": 1},
    )
    title = t("ui.uncertainty.pooled" if pooled_over else "ui.uncertainty.prcc", outcome=label)
    rows: list[list[Cell]] = [
        [labels.input_label(t, s.model, n), *(Amount(v, decimals=3) for v in c)] for n, c in found.items()
    ]
    numbers = Table(title, [t("ui.table.input"), "PRCC", t("ui.table.low95"), t("ui.table.high95")], rows)
    chart = Chart(
        f"prcc{pooled_over}", title, figure, t("ui.uncertainty.prcc_caption"), "tall", numbers=numbers
    )
    if pooled_over:
        return [chart]
    clear = low[0] > 0 or high[0] < 0
    advice = t(
        "ui.uncertainty.measure" if clear else "ui.uncertainty.unclear", name=rows[0][0], outcome=label
    )
    return [note(advice, "advice"), chart]


def elasticities(s: Scenario, outcome: str, varied: Sequence[str]) -> Any:
    t, label = s.t, labels.output_label(s.t, s.model, outcome)
    names = list(dict.fromkeys([*varied, *(q.name for q in s.model.parameters if q.group == "control")]))

    def compute(_: int) -> dict[str, Array]:
        with turn_for(s.model):
            found = sensitivity.elasticities(s.model, s.values, outcome, names)
        return {name: np.array(value) for name, value in found.items()}

    found = s.work.pieces(("elasticities", s.model.name, s.values, outcome, names), 1, compute)[0]
    if not found:
        return note(t("ui.uncertainty.no_elasticities", outcome=label))
    figure = _ranking(
        s, list(found), [float(v) for v in found.values()], figures.axis(t("ui.uncertainty.elasticity"))
    )
    return Chart(
        "elasticities",
        t("ui.uncertainty.elasticities", outcome=label),
        figure,
        t("ui.uncertainty.elasticities_caption"),
        "tall",
    )


def distribution(s: Scenario, values: Array, outcome: str) -> Any:
    t, title = s.t, labels.output_title(s.t, s.model, outcome)
    known = values[np.isfinite(values)] * scale(s.model.output[outcome].unit)
    if not known.size:
        return None
    counts, edges = np.histogram(known.round(9), bins=30)
    trace = {"type": "bar", "x": figures.packed((edges[:-1] + edges[1:]) / 2), "y": figures.packed(counts)}
    trace |= {"name": t("ui.table.samples"), "marker": {"color": figures.CHILDREN}, "showlegend": False}
    figure = figures.figure(t, [trace], figures.axis(title), figures.axis(t("ui.table.samples")), bargap=0.05)
    return Chart("distribution", t("ui.uncertainty.distribution"), figure, size="wide")


def levels(s: Scenario, study: Study, samples: Samples, outcome: str) -> list[Any]:
    """The spread at each level of a control, and the PRCC pooled over the levels."""
    t, model, control = s.t, s.model, study.control or ""
    values, rows = samples.outputs[outcome] * scale(model.output[outcome].unit), []
    for level in study.levels:
        here = values[(samples.inputs[control] == level) & np.isfinite(values)]
        if here.size:
            rows.append(
                [level * scale(model.parameter[control].unit), *np.percentile(here, (5, 25, 50, 75, 95))]
            )
    counts = t(
        "ui.uncertainty.counts", used=samples.used, impossible=samples.impossible, failed=samples.failed
    )
    if not rows:
        return [note(f"{t('ui.map.empty')} {counts}", "warning")]
    parts = dict(
        zip(
            ("x", "lowerfence", "q1", "median", "q3", "upperfence"),
            map(figures.packed, np.transpose(rows)),
            strict=True,
        )
    )
    title, across = labels.output_title(t, model, outcome), labels.input_title(t, model, control)
    box = {
        "type": "box",
        "name": title,
        "marker": {"color": figures.PEOPLE},
        "showlegend": False,
        "hoverinfo": "skip",
    }
    figure = figures.figure(t, [box | parts], figures.axis(across), figures.axis(title, rangemode="tozero"))
    heading = t("ui.uncertainty.levels", name=labels.input_label(t, model, control))
    numbers = Table(
        heading,
        [across, *(t(f"ui.table.{n}") for n in ("p5", "p25", "median", "p75", "p95"))],
        np.array(rows).tolist(),
    )
    caption = f"{t('ui.uncertainty.levels_caption')} {counts}"
    return [
        Chart("levels", heading, figure, caption, "tall", numbers=numbers),
        *correlations(s, samples, outcome, control),
    ]
