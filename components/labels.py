"""The plain names of inputs and outcomes. An entry reads "Name | what it means on the ground"."""

import re

from chagas_models.form import Form
from chagas_models.model import Model
from chagas_models.parameters import Parameter, Value

from .language import TEXTS, Language, scale


def _entry(t: Language, section: str, form: Form, name: str) -> tuple[str, str]:
    """A model's own wording if it has one, else the shared one. Villages share theirs: `houses_J`."""
    pattern, numbers = re.sub(r"_\d(?=_|$)", "_J", name), re.findall(r"_(\d)(?=_|$)", name)
    key = f"{section}.{form.name}.{pattern}"
    label, _, hint = t(key if key in TEXTS else f"{section}.{pattern}").format(*numbers).partition(" | ")
    return label, hint


def input_label(t: Language, form: Form, name: str) -> str:
    return _entry(t, "parameters", form, name)[0]


def input_hint(t: Language, form: Form, name: str) -> str:
    return _entry(t, "parameters", form, name)[1]


def input_title(t: Language, form: Form, name: str) -> str:
    return with_unit(t, input_label(t, form, name), form.parameter[name].unit)


def output_label(t: Language, form: Form, name: str) -> str:
    return _entry(t, "outputs", form, name)[0]


def output_hint(t: Language, form: Form, name: str) -> str:
    return _entry(t, "outputs", form, name)[1]


def output_title(t: Language, model: Model, name: str) -> str:
    unit = model.output[name].unit if name in model.output else model.series[name]
    label = output_label(t, model, name)
    says_its_unit = unit in ("cases", "people", "bugs", "year", "ratio") or "100" in label
    return label if says_its_unit else with_unit(t, label, unit)


def with_unit(t: Language, label: str, unit: str) -> str:
    return f"{label} ({t.unit(unit)})" if t.unit(unit) else label


def input_value(t: Language, q: Parameter, value: Value) -> str:
    if value is None:
        return t("ui.never" if q.unit == "year" else "ui.automatic")
    if isinstance(value, bool):
        return t("ui.yes" if value else "ui.no")
    if isinstance(value, str):
        return t(f"parameters.choice.{value}")
    return t.number(value * scale(q.unit)) + ("%" if q.unit == "share" else "")


def input_source(t: Language, q: Parameter) -> str:
    return t.reference(q.source) if q.basis == "paper" else t(f"ui.basis.{q.basis}")


def allowed(t: Language, q: Parameter, in_link: bool = False) -> str:
    """What an input accepts. A link holds shares as fractions, and the page shows percentages."""
    if not q.numeric:
        return t("ui.allowed.choice", choices=", ".join(q.choices or ("true", "false")))
    text = t(f"ui.allowed.{q.kind}", low=input_value(t, q, q.low), high=input_value(t, q, q.high))
    if in_link and q.unit == "share":
        text += " " + t("ui.allowed.in_link", low=f"{q.low:g}", high=f"{q.high:g}")
    return text
