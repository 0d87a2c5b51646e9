"""Plotly figures as plain dicts, which are built many times faster than graph objects."""

import math
from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from chagas_models.parameters import Array

from .language import Language, scale

Trace = dict[str, Any]

# Okabe and Ito's palette, darkened where a line needed more contrast. One colour per concept.
PEOPLE, CHILDREN, DOGS, BUGS = "#C44E00", "#0072B2", "#A87400", "#A8508A"
CONTROL, BASELINE, INK, SKY = "#00805E", "#767676", "#1d2733", "#3A9BD5"
CATEGORIES = (CHILDREN, PEOPLE, CONTROL, BUGS, DOGS, INK)  # villages, pinned scenarios
MAX_POINTS = 480


def packed(values: ArrayLike) -> Any:
    """Seven figures are plenty for a chart, and halve the reply."""
    return np.ascontiguousarray(values, dtype=np.float32)


def plain(text: str) -> str:
    """Plotly reads tags in labels; users' names must stay text."""
    return escape(text, quote=False)


def line(x: ArrayLike, y: ArrayLike, name: str, colour: str, dash: str = "solid", **more: Any) -> Trace:
    style = {"color": colour, "dash": dash, "width": more.pop("width", 2.5 if dash == "solid" else 2)}
    trace = {"type": "scatter", "mode": "lines", "x": packed(x), "y": packed(y), "name": plain(name)}
    return trace | {"line": style} | more


def point(
    x: float | None, y: float | None, name: str, colour: str, symbol: str = "circle", **more: Any
) -> Trace:
    """A marker, or an empty trace where there is nothing to mark, so the chart keeps its shape."""
    xs, ys = ([], []) if x is None or y is None else ([x], [y])
    marker = {"color": colour, "size": 12, "symbol": symbol, "line": {"color": "white", "width": 1.5}}
    trace = {"type": "scatter", "mode": "markers", "x": xs, "y": ys, "name": plain(name), "marker": marker}
    return trace | {"cliponaxis": False, "showlegend": bool(xs)} | more


def band(x: ArrayLike, low: ArrayLike, high: ArrayLike, names: Sequence[str], colour: str) -> list[Trace]:
    return [
        line(x, low, names[0], colour, width=0, showlegend=False),
        line(x, high, names[1], colour, width=0, showlegend=False, fill="tonexty", fillcolor=faint(colour)),
    ]


def bars(names: Sequence[str], values: ArrayLike, name: str, **more: Any) -> Trace:
    colours = [PEOPLE if value > 0 else CHILDREN for value in np.asarray(values)]
    trace = {"type": "bar", "orientation": "h", "x": packed(values), "y": [plain(n) for n in names]}
    return trace | {"name": name, "marker": {"color": colours}, "showlegend": False} | more


def faint(colour: str, opacity: float = 0.22) -> str:
    return f"rgba({', '.join(str(int(colour[i : i + 2], 16)) for i in (1, 3, 5))}, {opacity})"


def shade(start: float, end: float, colour: str = CONTROL) -> dict[str, Any]:
    box = {"type": "rect", "xref": "x", "yref": "paper", "x0": start, "x1": end, "y0": 0, "y1": 1}
    return box | {"fillcolor": faint(colour, 0.1), "line": {"width": 0}, "layer": "below"}


def ceiling(value: float) -> float:
    """A round number a little above, so that an axis rarely has to move."""
    if not value > 1e-9:
        return 1.0
    power = 10.0 ** math.floor(math.log10(value))
    return power * next(
        step for step in (1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12) if step * power >= value * 1.02
    )


def axis(title: str, low: float | None = None, high: float | None = None, **more: Any) -> dict[str, Any]:
    limits = {} if high is None else {"range": [low, high]}
    style = {"fixedrange": True, "gridcolor": "#e8ebee", "zerolinecolor": "#b9c0c7", "automargin": True}
    numbers = {"hoverformat": ",.4~r", "separatethousands": True, "exponentformat": "power", "minexponent": 6}
    return {
        "title": {"text": title, "standoff": 6} if title else {"text": ""},
        **style,
        **numbers,
        **limits,
        **more,
    }


def value_axis(t: Language, unit: str, traces: Sequence[Trace], title: str | None = None) -> dict[str, Any]:
    """From zero to above every trace."""
    tops = [np.fmax.reduce(np.asarray(trace["y"], dtype=float), initial=0) for trace in traces]
    top = ceiling(float(max(tops)))
    return axis(t.unit(unit) if title is None else title, 0, min(top, 102) if scale(unit) == 100 else top)


def figure(
    t: Language, data: Sequence[Trace], x: dict[str, Any], y: dict[str, Any], **layout: Any
) -> dict[str, Any]:
    style = {
        "margin": {"l": 52, "r": 14, "t": 8, "b": 40},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": INK},
        "separators": ".," if t.decimal_mark == "." else ",.",
        "showlegend": False,  # the page draws it, where it can wrap
        "hovermode": "x unified",
        "hoverlabel": {"namelength": -1},
        "dragmode": False,
    }
    return {"data": list(data), "layout": style | {"xaxis": x, "yaxis": y} | layout}


def thinned(x: Array, y: Array, points: int = MAX_POINTS) -> tuple[Array, Array]:
    """No more points than pixels. Each stretch keeps its lowest and highest, so no swing aliases."""
    if len(x) <= points:
        return x, y
    width = -(-len(x) // (points // 2))
    stretches = np.pad(y, (0, -len(y) % width), mode="edge").reshape(-1, width)
    starts = np.arange(len(stretches)) * width
    ends = np.sort([starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)], axis=0)
    keep = np.minimum([0, *ends.T.ravel(), len(x) - 1], len(x) - 1)
    return x[keep], y[keep]
