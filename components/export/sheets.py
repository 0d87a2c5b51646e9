"""The tables that describe a scenario, for the workbook, the CSV and the report."""

from collections.abc import Iterable

from chagas_models.model import Model
from chagas_models.parameters import Parameter

from .. import labels
from ..blocks import Cell, Table, tables
from ..language import Refusal, scale
from ..page import Answer
from ..scenario import Scenario


def key_figures(s: Scenario, answer: Answer) -> Table:
    header = [s.t(f"ui.table.{name}") for name in ("outcome", "value", "baseline", "note")]
    rows: list[list[Cell]] = [[f.label, f.amount, f.baseline, f.note] for f in answer.figures]
    return Table(s.t("ui.sheet.summary"), header, rows)


def inputs(s: Scenario, parameters: Iterable[Parameter] | None = None) -> Table:
    t, form, rows = s.t, s.page.form, []
    for q in form.parameters if parameters is None else parameters:
        if s.applies(q.name):
            value = s.values[q.name]
            plain = q.numeric and value is not None
            shown: Cell = (
                float(f"{float(value or 0) * scale(q.unit):.12g}")
                if plain
                else labels.input_value(t, q, value)
            )
            source = labels.input_source(t, q) if value == q.default else t("ui.basis.yours")
            rows.append([labels.input_label(t, form, q.name), shown, t.unit(q.unit), q.symbol, source])
    header = [t(f"ui.table.{name}") for name in ("input", "value", "unit", "symbol", "source")]
    return Table(t("ui.sheet.inputs"), header, rows)


def curves(s: Scenario) -> Table:
    """Every series in full, beside doing nothing."""
    t, model = s.t, s.model
    runs = {"": s.result}
    if model.baseline:
        runs[f" – {s.text('baseline')}"] = s.baseline
    header, columns = [labels.with_unit(t, t("ui.time"), model.horizon)], [s.result.time.tolist()]
    for name in s.result.series:
        for suffix, run in runs.items():
            header.append(labels.output_title(t, model, name) + suffix)
            columns.append((run.series[name] * scale(model.series[name])).tolist())
    return Table(t("ui.sheet.curves"), header, list(zip(*columns, strict=True)))


def view_tables(s: Scenario, view: str) -> list[tuple[str, Table]]:
    return list(tables(s.t, s.page.views[view](s.viewing(view))))


def main_table(s: Scenario) -> Table:
    """A model's curves, or a district's plan."""
    if isinstance(s.page.form, Model):
        return curves(s)
    if "plan" not in (found := dict(view_tables(s, "plan") if s.page.has_villages else [])):
        raise Refusal("pages.district.no_villages")
    return found["plan"]
