"""The shape that every model's page shares. A page file says only what is its own."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from chagas_models.model import Model
from chagas_models.parameters import Parameter

from .. import labels
from ..language import Amount
from ..page import Answer, KeyFigure, Page, View, choice, flag
from ..scenario import Scenario
from ..views.about import about_view
from ..views.coach import coach, coach_options
from ..views.compare import compare_view
from ..views.diagram import Diagram
from ..views.maps import map_view
from ..views.report import report_view
from ..views.time import Plots, time_view
from ..views.uncertainty import Focus, uncertainty_view


class Key(NamedTuple):
    output: str
    against: str | None = ""  # the baseline's output to set beside it: the same one, another, or none
    decimals: int | None = None


def model_page(
    model: Model,
    *,
    sentence: Callable[[Scenario], str],
    keys: Callable[[Scenario], Sequence[Key]],
    plots: Plots,
    map_of: tuple[str, str, str],  # the outcome, and the inputs across and up
    diagram: Diagram,
    focus: Focus | None = None,  # None leaves out the uncertainty view
    remark: Callable[[Scenario], str] = lambda s: "",
    leading: Mapping[str, View] | None = None,  # the model's own views, before and after the shared ones
    own: Mapping[str, View] | None = None,
    options: Sequence[Parameter] = (),
    **declared: Any,
) -> Page:
    def answer(s: Scenario) -> Answer:
        return Answer(sentence(s), [_key_figure(s, key) for key in keys(s)], remark(s))

    def outcomes(s: Scenario) -> list[str]:
        return [key.output for key in keys(s)]

    numbers = [q.name for q in model.parameters if q.numeric]
    controls = [q.name for q in model.parameters if q.group == "control"]
    views: dict[str, View] = {**(leading or {}), "time": partial(time_view, plots=plots), "map": map_view}
    views |= own or {}
    if focus:
        views["uncertainty"] = partial(uncertainty_view, focus=focus, outcomes=outcomes)
    views["compare"] = partial(compare_view, plots=plots)
    views["about"] = partial(about_view, diagram=diagram)
    views["report"] = partial(report_view, charts=next(iter(views.values())))
    shared = [
        choice("outcome", list(model.output), map_of[0]),
        choice("x", numbers, map_of[1]),
        choice("y", numbers, map_of[2]),
        choice("level", ["none", *controls]),
        Parameter(
            "samples", "", min(1000, model.max_samples // 10), 50, model.max_samples, "", kind="integer"
        ),
        Parameter("seed", "", 1, 0, 999_999, "", kind="integer"),
        flag("run"),
    ]
    return Page(
        **{"path": f"/{model.name}", "name": model.name, "sheets": ("map",), **declared},
        form=model,
        answer=answer,
        views=views,
        options=[*shared, *coach_options(model.name), *options],
        coach=coach,
        slider_ends=_years_end_at_the_horizon,
    )


def _years_end_at_the_horizon(s: Scenario) -> dict[str, float]:
    return {q.name: math.ceil(s.number("years")) for q in s.model.parameters if q.unit == "year"}


def _key_figure(s: Scenario, key: Key) -> KeyFigure:
    t, model = s.t, s.model
    unit = model.output[key.output].unit
    amount, label = (
        Amount(s.result.summary[key.output], unit, key.decimals),
        labels.output_label(t, model, key.output),
    )
    if key.against is None:
        return KeyFigure(label, amount, labels.output_hint(t, model, key.output))
    baseline = Amount(s.baseline.summary[key.against or key.output], unit, key.decimals)
    return KeyFigure(label, amount, f"{s.text('baseline')}: {t.amount(baseline)}", baseline)


def averted_sentence(s: Scenario, output: str) -> str:
    """The answer of a page whose measures are meant to prevent new infections."""
    cases, without = (run.summary[output] or 0 for run in (s.result, s.baseline))
    fields = {"years": s.number("years"), "cases": Amount(cases), "without": Amount(without)}
    if abs(without - cases) <= 1e-5 * without + 1e-9:
        return s.t("ui.answer.idle", **fields)
    change = {
        "change": Amount(abs(without - cases)),
        "share": Amount(abs(1 - cases / max(without, 1e-9)), "share", 0),
    }
    return s.t("ui.answer.better" if cases < without else "ui.answer.worse", **fields, **change)
