"""The budget page's own views: every split, the threshold, and the return on money."""

from typing import Any

import numpy as np

from chagas_models.analysis.best_split import best_split, every_split
from chagas_models.models.budget import MODEL, SHARES
from chagas_models.models.budget_coverage import full_costs
from chagas_models.parameters import Array, Values
from chagas_models.runner import evaluate

from .. import figures, labels
from ..blocks import Cell, Chart, Table
from ..language import Amount
from ..scenario import Scenario
from ..server.results import cached_batch
from ..widgets import button, note, toolbar
from .maps import COLOURS, map_chart


def _on_grid(s: Scenario) -> Array:
    return cached_batch(s.work, MODEL, s.values, dict(zip(SHARES, every_split(), strict=True)), ["infected"])[
        0
    ]


def _best(s: Scenario) -> Array:
    """The three shares, then the people infected."""
    on_grid, held = _on_grid(s), s.values | dict.fromkeys(SHARES, 0.0)
    return s.work.pieces(
        ("best", held), 1, lambda _: {"best": np.append(*best_split(held, on_grid=on_grid))}
    )[0]["best"]


def best_shares(s: Scenario) -> Values:
    # Rounded down, so that the three never add up to more than the budget.
    return dict(zip(SHARES, (np.floor(_best(s)[:3] * 1e6 + 1e-4) / 1e6).tolist(), strict=True))


def splits_view(s: Scenario) -> list[Any]:
    nets, spraying, _ = np.rint(every_split() * 100).astype(int)
    z = np.full((101, 101), np.nan)
    z[spraying, nets] = _on_grid(s)
    *shares, infected = _best(s).tolist()
    star = figures.point(
        shares[0] * 100, shares[1] * 100, s.text("best"), figures.CHILDREN, "star", hoverinfo="skip"
    )
    star["marker"]["size"] = 22
    fields = {name: Amount(share, "share") for name, share in zip(SHARES, shares, strict=True)}
    axes = dict.fromkeys(("spraying_share", "nets_share"), np.arange(101) / 100)
    chart = map_chart(s, "infected", axes, z, s.text("splits_caption"), [star], rest="housing_share")
    # Most splits lie close to the best, and an even scale would paint them all alike.
    chart.figure["data"][0]["colorscale"] = [[stop**6, colour] for stop, colour in COLOURS]
    return [
        toolbar(
            note(s.text("best_is", infected=Amount(infected), **fields), "advice"),
            button(s.text("use_best"), action="best"),
        ),
        chart,
    ]


def threshold_view(s: Scenario) -> list[Chart]:
    t, full = s.t, full_costs(MODEL.params(s.values))[0].item() / max(s.number("budget"), 1e-9)
    charts = []
    for output, threshold, spraying in (
        ("r0", "threshold_nets_share", 0.0),
        ("cycle_growth", "threshold_nets_share_with_spraying", s.number("spraying_share")),
    ):
        end = min(1 - spraying, figures.ceiling(1.5 * full))
        nets = np.sort(np.append(np.linspace(0, end, 120), min(full, end)))
        columns = dict(zip(SHARES, (nets, 0 * nets + spraying, 1 - spraying - nets), strict=True))
        values, share = (
            cached_batch(s.work, MODEL, s.values, columns, [output])[0],
            s.result.summary[threshold],
        )
        # Over one cycle the factor is a hair from 1, so it is shown as a percentage a year.
        level = 1 if output == "r0" else 0
        values = values if level else np.expm1(np.log(values) * 365 / s.number("spray_interval")) * 100
        traces = [
            figures.line(nets * 100, values, s.text(f"{output}.axis"), figures.BUGS),
            figures.line([0, end * 100], [level] * 2, s.text("steady"), figures.BASELINE, "dot"),
            figures.point(
                share * 100 if share else None, level, s.text("threshold"), figures.CONTROL, "diamond"
            ),
        ]
        case = "never" if share is None else "from" if share else "always"
        caption = f"{s.text(f'reach.{case}', share=Amount(share, 'share', 2))} {s.text(f'{output}.caption')}"
        across = figures.axis(labels.input_title(t, MODEL, "nets_share"), 0, max(end, 0.01) * 100)
        up = figures.value_axis(t, "", traces, "R̂₀") if level else figures.axis(s.text("cycle_growth.unit"))
        charts.append(
            Chart(output, s.text(f"{output}.title"), figures.figure(t, traces, across, up), caption, "half")
        )
    return charts


def returns_view(s: Scenario) -> list[Any]:
    t, costs = s.t, np.concatenate(full_costs(MODEL.params(s.values)))
    end = min(figures.ceiling(max(1.5 * costs[:2].sum(), s.number("budget"))), MODEL.parameter["budget"].high)
    budgets = np.unique(
        [*(end * np.linspace(0, 1, 15) ** 2), *(c for c in (costs[0], costs[:2].sum()) if c < end)]
    ).round(2)
    held = [s.values | dict.fromkeys(SHARES, 0.0) | {"budget": budget} for budget in budgets.tolist()]

    def piece(index: int) -> dict[str, Array]:
        shares, infected = best_split(held[index], steps=20)
        cases = evaluate(MODEL, held[index], dict(zip(SHARES, shares[:, None], strict=True)), ["new_cases"])[
            0
        ][0, 0]
        return {"row": np.array([*shares, infected, cases])}

    found = np.array([part["row"] for part in s.work.gather([("returns", values) for values in held], piece)])
    averted, spent = found[0, 4] - found[:, 4], budgets * found[:, :3].sum(axis=1) * 12 * s.number("years")
    cost = np.where(averted > 1e-6, spent / np.maximum(averted, 1e-6), np.nan)
    across, per_case = figures.axis(labels.input_title(t, MODEL, "budget"), 0, end), s.text("cost_per_case")
    infected = labels.output_label(t, MODEL, "infected")
    left = [
        figures.line(budgets, found[:, 3], s.text("best"), figures.PEOPLE, mode="lines+markers"),
        figures.point(s.number("budget"), s.result.summary["infected"], t("ui.map.here"), figures.INK),
    ]
    right = [figures.line(budgets, cost, s.text("best"), figures.CHILDREN, mode="lines+markers")]
    rows: list[list[Cell]] = [
        [
            Amount(budget, decimals=2),
            *(Amount(v, "share") for v in row[:3]),
            Amount(row[3]),
            Amount(saved),
            None if np.isnan(c) else Amount(c),
        ]
        for budget, row, saved, c in zip(
            budgets.tolist(), found.tolist(), averted.tolist(), cost.tolist(), strict=True
        )
    ]
    header = [
        across["title"]["text"],
        *(labels.input_label(t, MODEL, name) for name in SHARES),
        infected,
        s.text("averted"),
        per_case,
    ]
    return [
        Chart(
            "returns",
            infected,
            figures.figure(t, left, across, figures.axis(t.unit("people")), hovermode="closest"),
            size="half",
        ),
        Chart(
            "cost",
            per_case,
            figures.figure(t, right, across, figures.value_axis(t, "usd", right)),
            s.text("cost_caption"),
            "half",
        ),
        Table(s.text("best_by_budget"), header, rows, id="budgets"),
    ]
