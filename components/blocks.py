"""Charts and tables as data, so that the screen and the exports show the same numbers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from html import unescape
from typing import Any

import numpy as np
from dash import html

from .language import Amount, Language
from .page import Answer, Node
from .scenario import Scenario
from .widgets import widget

Cell = str | int | float | Amount | None


@dataclass(frozen=True)
class Table:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    id: str = ""  # with one, the table offers itself as CSV


@dataclass(frozen=True)
class Chart:
    id: str
    title: str
    figure: dict[str, Any]
    caption: str = ""
    size: str = "small"  # a class in layout.css: small, half, tall, strip, wide or paper
    props: dict[str, Any] = field(default_factory=dict)
    numbers: Table | None = None  # where the traces alone do not make the table

    def table(self, t: Language) -> Table:
        if self.numbers:
            return self.numbers
        across, up = (self.figure["layout"][name]["title"]["text"] for name in ("xaxis", "yaxis"))
        traces = [trace for trace in self.figure["data"] if len(trace["x"])]
        first, names = traces[0], [unescape(trace["name"]) for trace in traces]
        if "z" in first:
            rows = [[y, *_cells(z)] for y, z in zip(_cells(first["y"]), first["z"], strict=True)]
            header = [f"{up} ↓ {across} →", *(t.show(x) for x in _cells(first["x"]))]
            return Table(self.title, header, rows)
        if first.get("orientation") == "h":
            return Table(
                self.title,
                [t("ui.table.input"), across],
                list(zip(*map(_cells, (first["y"], first["x"])), strict=True)),
            )
        # Curves on the same points make columns. Guides and markers are then only drawn.
        curves = {n: trace for n, trace in zip(names, traces, strict=True) if len(trace["x"]) > 2}
        if curves and all(np.array_equal(trace["x"], first["x"]) for trace in curves.values()):
            columns = [_cells(first["x"]), *(_cells(trace["y"]) for trace in curves.values())]
            header = [across, *(f"{name} ({up})" if up else name for name in curves)]
            return Table(self.title, header, list(zip(*columns, strict=True)))
        points = [
            [name, x, y]
            for name, trace in zip(names, traces, strict=True)
            for x, y in zip(_cells(trace["x"]), _cells(trace["y"]), strict=True)
        ]
        return Table(self.title, [t("ui.table.series"), across, up or self.title], points)


def _cells(values: Iterable[Any]) -> list[Any]:
    return [
        unescape(v) if isinstance(v, str) else float(f"{v:.7g}") if np.isfinite(v) else None for v in values
    ]


def tables(t: Language, blocks: Iterable[Any]) -> Iterator[tuple[str, Table]]:
    """The numbers of every chart and table, by id."""
    for block in blocks:
        if isinstance(block, Chart | Table):
            yield block.id, block.table(t) if isinstance(block, Chart) else block


def render(s: Scenario, blocks: Iterable[Any]) -> list[Node]:
    return [
        _chart(s, block)
        if isinstance(block, Chart)
        else table(s.t, block)
        if isinstance(block, Table)
        else block
        for block in blocks
    ]


def _chart(s: Scenario, chart: Chart) -> Node:
    numbers = table(s.t, chart.table(s.t))["props"] if s.table == chart.id else None
    props = {"name": chart.id, "title": chart.title, "caption": chart.caption, "size": chart.size}
    return widget("Chart", figure=chart.figure, numbers=numbers, **props, **chart.props)


def table(t: Language, block: Table) -> Node:
    rows = [["–" if cell is None else t.show(cell) for cell in row] for row in block.rows]
    numeric = [
        any(isinstance(row[i], int | float | Amount) for row in block.rows) for i in range(len(block.header))
    ]
    props = {"title": block.title, "header": block.header, "caption": block.caption, "name": block.id}
    return widget("Table", rows=rows, numeric=numeric, **props)


def answer(t: Language, given: Answer) -> list[Node]:
    figures = [
        html.Div(
            [html.Dt(label), html.Dd(t.amount(amount), className="value"), html.Dd(note)], className="key"
        )
        for label, amount, note, _ in given.figures
    ]
    return [
        html.P(given.sentence, className="sentence", role="status"),
        html.Dl(figures, className="keys") if figures else None,
        html.P(given.remark, className="remark") if given.remark else None,
    ]
