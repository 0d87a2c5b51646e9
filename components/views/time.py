"""Curves over time, beside doing nothing."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from chagas_models.runner import Result

from .. import figures, labels
from ..blocks import Chart
from ..figures import BASELINE, Trace
from ..language import scale
from ..scenario import Scenario


@dataclass(frozen=True)
class Plot:
    id: str
    series: Mapping[str, str]  # name -> colour
    title: str = ""  # if not the first series' label
    names: Sequence[str] = ()  # if not the series' labels
    caption: str = ""
    against: bool = True  # draw the baseline too
    extra: Sequence[Trace] = ()
    shapes: Sequence[dict[str, Any]] = field(default_factory=tuple)
    size: str = "small"
    zoomed: bool = False  # the axis need not start at zero

    def heading(self, s: Scenario) -> str:
        return self.title or labels.output_label(s.t, s.model, next(iter(self.series)))

    def unit(self, s: Scenario) -> str:
        return s.model.series[next(iter(self.series))]


Plots = Callable[[Scenario], Sequence[Plot]]


def curve(
    s: Scenario, run: Result, series: str, name: str, colour: str, dash: str = "solid", **more: Any
) -> Trace:
    x, y = figures.thinned(run.time, run.series[series] * scale(s.model.series[series]))
    if len(run.time) > figures.MAX_POINTS:
        more = {"width": 1.5} | more
        if (
            dash == "dot"
            and np.count_nonzero(np.diff(np.sign(np.diff(y)))) > 20
            and np.ptp(y[-40:]) > 0.1 * y.max()
        ):
            colour, dash = figures.faint(colour, 0.3), "solid"  # dots on a seasonal swing are only noise
    return figures.line(x, y, name, colour, dash, **more)


def time_chart(s: Scenario, plot: Plot, traces: Sequence[Trace], end: float | None = None) -> Chart:
    across = figures.axis(s.t.unit(s.model.horizon).capitalize(), 0, end or s.number(s.model.horizon))
    up = figures.value_axis(s.t, plot.unit(s), traces)
    if plot.zoomed:
        low, high = min(trace["y"].min() for trace in traces), max(trace["y"].max() for trace in traces)
        step = up["range"][1] / 25
        up["range"] = [float(low // step * step), float((high // step + 1) * step)]
    figure = figures.figure(s.t, traces, across, up, shapes=list(plot.shapes))
    return Chart(plot.id, plot.heading(s), figure, plot.caption, plot.size)


def time_view(s: Scenario, plots: Plots) -> list[Chart]:
    charts, idle = [], s.model.baseline and s.text("baseline")
    for plot in plots(s):
        alone = len(plot.series) == 1
        names = plot.names or [
            s.t("ui.scenario") if alone else labels.output_label(s.t, s.model, n) for n in plot.series
        ]
        under, over = [], []
        for name, (series, colour) in zip(names, plot.series.items(), strict=True):
            over.append(curve(s, s.result, series, name, colour))
            if idle and plot.against:
                label = str(idle) if alone else f"{name}, {str(idle).lower()}"
                under.append(curve(s, s.baseline, series, label, BASELINE if alone else colour, "dot"))
        charts.append(time_chart(s, plot, [*under, *over, *plot.extra]))
    return charts


def control_period(s: Scenario, start: float = 0) -> list[dict[str, Any]]:
    """Shades the years of control, when they are not all of them."""
    stop, years = s.number("stop_year"), s.number("years")
    return [figures.shade(start, min(stop, years))] if start > 0 or stop < years else []
