"""The components that `assets/` defines in the browser, as Dash's renderer takes them."""

import re
from collections.abc import Mapping
from typing import Any

from dash import html

from chagas_models.parameters import Value

from .page import Node
from .scenario import to_text


def widget(kind: str, /, **props: Any) -> Node:
    return {"namespace": "chagas", "type": kind, "props": props}


def slot(name: str, **props: Any) -> Node:
    """A place that each live reply fills."""
    return widget("Slot", name=name, **props)


def button(label: str, sets: Mapping[str, Value] | None = None, **props: Any) -> Node:
    """`sets` changes the link; None removes a key. Other props: reset, action, download, command, look."""
    texts = {key: None if value is None else to_text(value) for key, value in (sets or {}).items()}
    return widget("Button", label=label, sets=texts or None, **props)


def select(label: str, name: str, value: str, options: Mapping[str, str]) -> Node:
    return widget("Select", label=label, name=name, value=value, options=list(options.items()))


def toolbar(*children: Node) -> Node:
    return html.Div(list(children), className="toolbar")


def note(text: Node, look: str = "note") -> Node:
    return html.P(text, className=look)


def fold(title: str, children: list[Node], look: str = "fold") -> Node:
    return html.Details([html.Summary(title), html.Div(children)], className=look)


def symbolic(text: str) -> list[Node]:
    """Text with subscripts: `V_id` as V and a lowered id."""
    parts = re.split(r"_(\w+)", text)
    return [html.Sub(part.replace("_", ",")) if index % 2 else part for index, part in enumerate(parts)]
