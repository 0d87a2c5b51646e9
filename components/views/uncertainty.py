"""How sure is it: the settings of an analysis, running it, and the intervals that it gives."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from chagas_models.analysis.uncertainty import BAND, Range, Samples, Study, default_ranges
from chagas_models.parameters import Array

from .. import labels
from ..blocks import Cell, Table
from ..controls import limits, option_control
from ..language import Amount
from ..page import Node
from ..scenario import Scenario
from ..widgets import button, fold, note, select, toolbar, widget
from . import uncertainty_charts as charts
from .maps import chosen, picker


class Focus(NamedTuple):
    harm: str  # the output whose fall against doing nothing is "averted"
    bands: dict[str, str]  # series -> colour


def uncertainty_view(s: Scenario, focus: Focus, outcomes: Callable[[Scenario], Sequence[str]]) -> list[Any]:
    t, model, outcome, level = s.t, s.model, chosen(s, "outcome"), s.options["level"]
    ranges = default_ranges(model, s.values)
    ranges |= {name: Range(*ends, "yours") for name, ends in s.ranges.items() if ends}
    varied = {name: r for name, r in ranges.items() if s.ranges.get(name, True)}
    controls = {n: labels.input_label(t, model, n) for n in s.page.option["level"].choices[1:]}
    blocks: list[Any] = [
        toolbar(
            picker(s, "outcome", outcome),
            select(
                t("ui.uncertainty.level"), "level", level, {"none": t("ui.uncertainty.no_level")} | controls
            ),
            *(option_control(t, s.page.option[name], compact=True) for name in ("samples", "seed")),
            button(t("ui.uncertainty.stop"), {"run": None})
            if s.options["run"]
            else button(t("ui.uncertainty.start"), {"run": True}, look="primary"),
        ),
        _ranges(s, ranges),
    ]
    if not varied:
        return [*blocks, note(t("ui.uncertainty.nothing"), "empty")]
    if not s.options["run"]:
        intro = note(t("ui.uncertainty.intro", limit=model.max_samples))
        return [*blocks, intro, charts.elasticities(s, outcome, list(varied))]

    outputs = tuple(dict.fromkeys([*outcomes(s), outcome, focus.harm]))
    bands = {name: colour for name, colour in focus.bands.items() if s.applies(name)}
    study = Study(model, s.values, varied, s.options["samples"], s.options["seed"], outputs, tuple(bands))
    samples = _run(s, study)
    counts = {"used": samples.used, "impossible": samples.impossible, "failed": samples.failed}
    blocks.append(
        note(t("ui.uncertainty.counts", **counts), "warning" if samples.used < study.samples else "note")
    )
    if not samples.used:
        return blocks
    if level != "none":
        by_level = replace(
            study, samples=max(study.samples // 5, 20), outputs=(outcome,), series=(), control=level
        )
        blocks += charts.levels(s, by_level, _run(s, by_level), outcome)
    return [
        *blocks,
        *(charts.band(s, name, colour, samples.curves[name]) for name, colour in bands.items()),
        _intervals(s, samples, focus.harm),
        *charts.correlations(s, samples, outcome),
        charts.elasticities(s, outcome, list(varied)),
        charts.distribution(s, samples.outputs[outcome], outcome),
    ]


def _run(s: Scenario, study: Study) -> Samples:
    key = "study", study.model.name, study.values, dict(study.ranges), study.samples, study.seed
    return study.join(
        s.work.pieces((*key, study.outputs, study.series, study.control), study.pieces, study.piece)
    )


def _ranges(s: Scenario, ranges: dict[str, Range]) -> Node:
    t, rows = s.t, []
    for name, (low, high, basis) in ranges.items():
        box = limits(
            t,
            replace(s.model.parameter[name], kind="number", fallback=None),
            labels.input_title(t, s.model, name),
        )
        varied = s.ranges.get(name, True) is not None
        rows.append(
            widget(
                "Range",
                name=f"range_{name}",
                box=box,
                ends=[low, high],
                varied=varied,
                basis=t(f"ui.range.{basis}"),
            )
        )
    assumed = sum(r.basis == "assumed" for r in ranges.values())
    reset = button(t("ui.range.reset"), {f"range_{name}": None for name in ranges})
    return fold(
        t("ui.range.title", count=len(ranges), assumed=assumed),
        [note(t("ui.range.help")), *rows, reset],
        "fold ranges",
    )


def _intervals(s: Scenario, samples: Samples, harm: str) -> Table:
    t, model = s.t, s.model

    def row(label: str, values: Array, unit: str) -> list[Cell]:
        known = values[np.isfinite(values)]
        if not known.size:
            return [label, None, None, None, None, 0]
        low, median, high = np.percentile(known, BAND).tolist()
        return [label, *(Amount(v, unit) for v in (median, low, high, float(known.mean()))), known.size]

    rows = [
        row(labels.output_title(t, model, n), v, model.output[n].unit) for n, v in samples.outputs.items()
    ]
    averted = samples.baseline[harm] - samples.outputs[harm]
    rows.append(row(s.text("averted"), averted, model.output[harm].unit))
    header = [t(f"ui.table.{name}") for name in ("outcome", "median", "p5", "p95", "mean", "samples")]
    return Table(
        t("ui.uncertainty.intervals"), header, rows, t("ui.uncertainty.intervals_caption"), "intervals"
    )
