"""The side panel of a page, made from its declared inputs."""

import math
from collections.abc import Sequence
from typing import Any

from dash import html

from chagas_models.form import Form
from chagas_models.models.budget import SHARES
from chagas_models.models.villages import last_village
from chagas_models.parameters import Parameter

from . import labels
from .language import Language, scale
from .page import Node, Page
from .scenario import changes, to_text
from .widgets import button, fold, widget


def limits(t: Language, q: Parameter, label: str) -> dict[str, Any]:
    """What a number box needs, to read a value and to refuse one."""
    return {
        "label": label,
        "low": q.low,
        "high": q.high,
        "whole": q.kind == "integer",
        "scale": scale(q.unit),
        "optional": q.fallback is not None,
        "placeholder": labels.input_value(t, q, None) if q.fallback else "",
        "refusal": t("ui.bad_value", name=label, value="{value}", allowed=labels.allowed(t, q)),
    }


def control(t: Language, form: Form, q: Parameter, **more: Any) -> Node:
    label, end = labels.input_label(t, form, q.name), q.slider_high or q.high
    props = {
        "name": q.name,
        "kind": q.kind,
        "fallback": to_text(q.default),
        "symbol": q.symbol,
        "unit": t.unit(q.unit),
        "hint": labels.input_hint(t, form, q.name),
        "badge": "" if q.basis == "paper" else t(f"ui.basis.{q.basis}"),
        "end": end,
        "step": q.step or (1 if q.kind == "integer" else 10.0 ** math.floor(math.log10((end - q.low) / 200))),
        "logarithmic": q.low > 0
        and end / q.low >= 300
        and q.group != "setting"
        and (q.kind == "number" or q.low > 99),
        "choices": [(value, labels.input_value(t, q, value)) for value in q.choices],
        "village": last_village(q.name),
    }
    if q.name in SHARES:
        props["sharesWith"] = [name for name in SHARES if name != q.name]
    return widget("Control", **(limits(t, q, label) | props | more))


def option_control(t: Language, q: Parameter, **more: Any) -> Node:
    """A number that steers a view."""
    return control(t, Form(name="option", parameters=(q,)), q, **more)


def side_panel(t: Language, page: Page) -> list[Node]:
    groups: dict[str, list[Node]] = {}
    for q in page.form.parameters:
        groups.setdefault(q.group, []).append(control(t, page.form, q))
    for group, extra in page.extras.items():
        groups[group] = [*extra(t), *groups[group]] if group == "village" else [*groups[group], *extra(t)]
    main = [*groups.pop("control"), *groups.pop("setting", [])]
    return [_presets(t, page), *main, *(_group(t, name, nodes) for name, nodes in groups.items())]


def _group(t: Language, name: str, nodes: Sequence[Node]) -> Node:
    if number := last_village(name):
        return widget("IfVillage", number=number, content=fold(t("ui.village", number=number), list(nodes)))
    return fold(t(f"ui.group.{name}"), list(nodes))


def _presets(t: Language, page: Page) -> Node:
    presets = [(page.text(t, f"preset.{name}"), changes(page.form, v)) for name, v in page.presets.items()]
    menu = widget("Presets", label=t("ui.presets"), presets=presets) if presets else None
    return html.Div([menu, button(t("ui.reset"), reset=True)], className="presets")
