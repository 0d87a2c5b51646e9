"""/evidence"""

from itertools import groupby
from typing import Any

import numpy as np
from dash import html

from chagas_models.analysis.evidence import CASES, Case
from chagas_models.models import MODELS
from chagas_models.parameters import Array, Values

from .. import labels
from ..blocks import Cell, Table, table
from ..language import Language
from ..page import Page
from ..scenario import Scenario
from ..server.results import cached_run
from ..views.about import bullets, paragraphs
from ..widgets import fold, note


def recompute(case: Case) -> float:
    return case.compute(lambda name, inputs: cached_run(MODELS[name], MODELS[name].check(inputs)).summary)


def _settings(t: Language, case: Case, inputs: Values) -> str:
    model = MODELS[case.model]
    parts = [
        f"{labels.input_label(t, model, n)}: {labels.input_value(t, model.parameter[n], v)}"
        for n, v in inputs.items()
    ]
    return "; ".join(parts) or t("evidence.defaults")


def _row(t: Language, case: Case, ours: float) -> list[Cell]:
    model, settings = MODELS[case.model], _settings(t, case, case.inputs)
    what, factor = (
        labels.output_title(t, model, case.output),
        100 if model.output[case.output].unit == "share" else 1,
    )
    if case.percent_below is not None:
        what, factor = t("evidence.percent_below", outcome=labels.output_label(t, model, case.output)), 1
    if case.minus is not None:
        settings = t("evidence.minus", first=settings, second=_settings(t, case, case.minus))
    numbers = [
        float(f"{value * factor:.{figures}g}")
        for value, figures in (
            (case.published, 6),
            (ours, 5),
            (ours - case.published, 2),
            (case.tolerance, 2),
        )
    ]
    return [what, settings, *numbers, t("ui.yes" if case.agrees(ours) else "ui.no")]


def _view(s: Scenario) -> list[Any]:
    t = s.t

    def piece(index: int) -> dict[str, Array]:
        return {"ours": np.array([recompute(case) for case in CASES[index * 4 : index * 4 + 4]])}

    ours = np.concatenate(
        [part["ours"] for part in s.work.pieces("evidence", -(-len(CASES) // 4), piece)]
    ).tolist()
    cases = list(zip(CASES, ours, strict=True))
    header = [
        t(f"evidence.column.{name}")
        for name in ("what", "settings", "paper", "ours", "difference", "tolerance", "agrees")
    ]
    differing = [(case, value) for case, value in cases if not case.agrees(value)]
    blocks: list[Any] = [
        note(t("evidence.summary", agree=len(cases) - len(differing), total=len(cases)), "sentence"),
        note(t("about.not_validated"), "warning"),
        html.H2(t("evidence.differing")),
    ]
    for (source, reason), group in groupby(differing, lambda pair: (pair[0].source, pair[0].differs)):
        blocks.append(
            Table(
                t.reference(source),
                header,
                [_row(t, *pair) for pair in group],
                t(f"evidence.reason.{reason or 'unknown'}"),
            )
        )
    blocks.append(html.H2(t("evidence.readings")))
    for name in MODELS:
        parts = [
            bullets(t(f"about.{part}"), paragraphs(t, name, part), html.H4)
            for part in ("departures", "limits")
        ]
        blocks.append(html.Section([html.H3(t(f"pages.{name}.short")), *parts], className="reading"))
    blocks.append(html.H2(t("evidence.all")))
    for source in dict.fromkeys(case.source for case in CASES):
        own = [pair for pair in cases if pair[0].source == source]
        title = t(
            "evidence.group",
            source=t.reference(source),
            agree=sum(c.agrees(v) for c, v in own),
            total=len(own),
        )
        blocks.append(
            fold(title, [table(t, Table(t.reference(source), header, [_row(t, *pair) for pair in own]))])
        )
    return blocks


PAGE = Page(path="/evidence", name="evidence", views={"cases": _view})
