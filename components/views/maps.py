"""An outcome over two inputs, and outcomes against one."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from plotly.colors import get_colorscale

from chagas_models.parameters import Array
from chagas_models.runner import grid

from .. import figures, labels
from ..blocks import Chart
from ..language import scale
from ..page import Node
from ..scenario import Scenario
from ..server.results import cached_batch
from ..widgets import note, select, toolbar

COLOURS = get_colorscale("Viridis_r")


def chosen(s: Scenario, option: str, other_than: str = "") -> str:
    """The option's value, or the first that makes sense if that one is not part of this scenario."""
    q = s.page.option[option]
    return next(
        n for n in (s.options[option], str(q.default), *q.choices) if s.applies(n) and n != other_than
    )


def picker(s: Scenario, option: str, value: str, other_than: str = "") -> Node:
    label = labels.output_label if option == "outcome" else labels.input_label
    names = [name for name in s.page.option[option].choices if s.applies(name) and name != other_than]
    return select(
        s.t(f"ui.pick.{option}"), option, value, {name: label(s.t, s.model, name) for name in names}
    )


def span(s: Scenario, name: str, points: int) -> Array:
    """An input's slider range; for an assumption, whose limits are wide, up to three times its default."""
    q, value = s.model.parameter[name], s.number(name)
    high = q.slider_high or q.high
    if q.group == "biology" and q.default:
        high = min(high, 3 * float(q.default))
    if high < value < np.inf:
        high = min(figures.ceiling(value), q.high)
    values = np.linspace(q.low, high, points)
    return np.unique(np.rint(values)) if q.kind == "integer" else values


def map_view(s: Scenario) -> list[Any]:
    outcome, x = chosen(s, "outcome"), chosen(s, "x")
    y = chosen(s, "y", other_than=x)
    points = 41 if s.model.runs_per_piece >= 1000 else 21
    axes = {y: span(s, y, points), x: span(s, x, points)}
    z = cached_batch(s.work, s.model, s.values, grid(axes), [outcome])[0].reshape(len(axes[y]), -1)
    pickers = toolbar(picker(s, "outcome", outcome), picker(s, "x", x), picker(s, "y", y, other_than=x))
    return [pickers, map_chart(s, outcome, axes, z, s.t("ui.map.caption"))]


def map_chart(
    s: Scenario,
    outcome: str,
    axes: Mapping[str, Array],
    z: Array,
    caption: str,
    extra: Sequence[figures.Trace] = (),
    rest: str = "",
) -> Any:
    """`axes` is the input up, then the one across. A click gives what is left of 1 to the input `rest`."""
    t, model = s.t, s.model
    if np.isnan(z).all():
        return note(t("ui.map.empty"), "empty")
    (y, ys), (x, xs) = axes.items()
    sx, sy = (scale(model.parameter[name].unit) for name in (x, y))
    title, z = labels.output_title(t, model, outcome), z * scale(model.output[outcome].unit)
    across, up = (labels.input_title(t, model, name) for name in (x, y))
    flat = np.nanmax(z) - np.nanmin(z) <= 1e-4 * np.nanmax(z)
    surface = {
        "type": "heatmap" if flat or rest else "contour",
        "name": title,
        "x": figures.packed(xs * sx),
        "y": figures.packed(ys * sy),
        "z": figures.packed(z),
        "colorscale": COLOURS,
        "colorbar": {"thickness": 12, "outlinewidth": 0, "separatethousands": True, "exponentformat": "none"},
        "hoverongaps": False,
        "showlegend": False,
        "hovertemplate": f"{across}: %{{x}}<br>{up}: %{{y}}<br><b>%{{z:,.4~r}}</b><extra></extra>",
    }
    if flat:
        surface |= {"zmin": 0, "zmax": figures.ceiling(float(np.nanmax(z)))}
        caption = f"{t('ui.map.flat')} {caption}"
    elif not rest:
        surface |= {"ncontours": 14, "line": {"width": 0.5, "color": "rgba(255, 255, 255, 0.6)"}}
    if np.isnan(z).any() and not rest:
        caption += " " + t("ui.map.gaps")
    here = min(s.number(x), xs[-1]) * sx, min(s.number(y), ys[-1]) * sy
    marker = figures.point(*here, t("ui.map.here"), figures.PEOPLE, hoverinfo="skip")
    marker["marker"] |= {"size": 16, "line": {"color": "white", "width": 2.5}}
    figure = figures.figure(
        t,
        [surface, *extra, marker],
        figures.axis(across, xs[0] * sx, xs[-1] * sx, showgrid=False),
        figures.axis(up, ys[0] * sy, ys[-1] * sy, showgrid=False),
        hovermode="closest",
    )
    click = {"x": x, "y": y, "xs": xs.tolist(), "ys": ys.tolist(), "rest": rest}
    return Chart("map", title, figure, caption, "wide", {"click": click})


def sweep_charts(
    s: Scenario,
    name: str,
    groups: Mapping[str, Mapping[str, str]],
    xs: Array | None = None,
    from_zero: bool = True,
) -> list[Chart]:
    """A chart for each title in `groups`, of its outputs (with their colours) against the input `name`."""
    t, model, xs = s.t, s.model, span(s, name, 101) if xs is None else xs
    outputs = [output for group in groups.values() for output in group]
    found = dict(zip(outputs, cached_batch(s.work, model, s.values, {name: xs}, outputs), strict=True))
    sx, charts = scale(model.parameter[name].unit), []
    for title, group in groups.items():
        first = next(iter(group))
        unit = model.output[first].unit
        traces = [
            figures.line(
                xs * sx, found[output] * scale(unit), labels.output_label(t, model, output), colour, dash
            )
            for (output, colour), dash in zip(group.items(), ["solid", "dash"] * 3, strict=False)
        ]
        here = min(s.number(name), xs[-1]) * sx, (s.result.summary[first] or 0) * scale(unit)
        traces.append(figures.point(*here, t("ui.map.here"), figures.INK, hoverinfo="skip"))
        across = figures.axis(labels.input_title(t, model, name), xs[0] * sx, xs[-1] * sx)
        up = figures.value_axis(t, unit, traces) if from_zero else figures.axis(t.unit(unit))
        figure = figures.figure(t, traces, across, up)
        gaps = t("ui.map.gaps") if np.isnan(found[first]).any() else ""
        charts.append(Chart(f"sweep_{first}", title, figure, gaps, "half" if len(groups) < 3 else "small"))
    return charts
