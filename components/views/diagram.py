"""A model's flow diagram, drawn as SVG from a short declaration."""

import textwrap
from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple
from urllib.parse import quote

from dash import html

from ..figures import INK, faint
from ..language import Language
from ..page import Node

WIDTH, HEIGHT, ACROSS, DOWN = 132, 62, 184, 108


class Box(NamedTuple):
    column: int
    row: int
    label: str  # `diagram.<label>`
    colour: str


class Diagram(NamedTuple):
    boxes: Mapping[str, Box]  # by symbol
    arrows: Sequence[str]  # "a > b" moves, "a = b" moves both ways, "a ~ b" infects


def draw(t: Language, diagram: Diagram) -> Node:
    boxes = diagram.boxes
    width = max(box.column for box in boxes.values()) * ACROSS + WIDTH + 4
    height = max(box.row for box in boxes.values()) * DOWN + HEIGHT + 4
    shapes = [_box(t, symbol, box) for symbol, box in boxes.items()]
    shapes += [_arrow(boxes[a], kind, boxes[b]) for a, kind, b in map(str.split, diagram.arrows)]
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-2 -2 {width} {height}" width="{width}" '
        f'height="{height}" font-family="system-ui, sans-serif" font-size="12" text-anchor="middle" '
        f'fill="{INK}">'
        '<marker id="tip" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="6" markerHeight="6" '
        f'orient="auto-start-reverse"><path d="M0 0L10 5L0 10z"/></marker>{"".join(shapes)}</svg>'
    )
    described = "; ".join(f"{symbol}: {t(f'diagram.{box.label}')}" for symbol, box in boxes.items())
    image = html.Img(src="data:image/svg+xml," + quote(svg), alt=described)
    return html.Figure([image, html.Figcaption(t("diagram.caption"))], className="diagram")


def _box(t: Language, symbol: str, box: Box) -> str:
    x, y = box.column * ACROSS, box.row * DOWN
    stem, _, lowered = symbol.partition("_")
    lines = textwrap.wrap(t(f"diagram.{box.label}"), 21)
    texts = [
        f'<text x="{x + WIDTH / 2}" y="{y + 37 + 14 * i}">{escape(line)}</text>'
        for i, line in enumerate(lines)
    ]
    return (
        f'<rect x="{x}" y="{y}" width="{WIDTH}" height="{HEIGHT}" rx="8" fill="{faint(box.colour, 0.12)}" '
        f'stroke="{box.colour}" stroke-width="2"/><text x="{x + WIDTH / 2}" y="{y + 19}" font-size="15" '
        f'font-style="italic">{stem}<tspan dy="3" font-size="11">{lowered}</tspan></text>{"".join(texts)}'
    )


def _arrow(start: Box, kind: str, end: Box) -> str:
    dx, dy = (end.column - start.column) * ACROSS, (end.row - start.row) * DOWN
    inside = min((WIDTH / 2 + 3) / max(abs(dx), 1), (HEIGHT / 2 + 3) / max(abs(dy), 1))
    x, y = start.column * ACROSS + WIDTH / 2, start.row * DOWN + HEIGHT / 2
    ends = " ".join(f'x{n}="{x + dx * k}" y{n}="{y + dy * k}"' for n, k in ((1, inside), (2, 1 - inside)))
    style = {"~": 'stroke-dasharray="5 4"', "=": 'marker-start="url(#tip)"', ">": ""}[kind]
    return f'<line {ends} stroke="{INK}" stroke-width="1.5" marker-end="url(#tip)" {style}/>'
