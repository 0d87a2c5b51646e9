"""The Nash curve, for the nets and filariasis pages."""

import numpy as np

from chagas_models.analysis.game import Game

from .. import figures, labels
from ..blocks import Chart
from ..language import Amount
from ..scenario import Scenario


def nash_charts(
    s: Scenario, game: Game, use_input: str, cost_title: str, cost_scale: float = 1
) -> list[Chart]:
    """The whole curve, and a close-up of the gap between free choice and the end of transmission."""
    t = s.t
    nash, threshold, price, now = (
        game.nash_use.item(),
        game.threshold.item(),
        game.price.item(),
        s.number(use_input),
    )

    def chart(name: str, low: float, high: float, caption: str) -> Chart:
        use = np.sort([*np.linspace(low, high, 161), nash, threshold])
        loss = game.expected_loss(use) * cost_scale
        marked = (
            (now * 100, game.expected_loss(now).item() * cost_scale) if low <= now <= high else (None, None)
        )
        traces = [
            figures.line(use * 100, loss, s.text("loss"), figures.PEOPLE),
            figures.line(
                [low * 100, high * 100], [price * cost_scale] * 2, s.text("price"), figures.CHILDREN, "dash"
            ),
            figures.point(
                nash * 100, game.expected_loss(nash).item() * cost_scale, t("ui.game.nash"), figures.CHILDREN
            ),
            figures.point(threshold * 100, 0, t("ui.game.threshold"), figures.CONTROL, "diamond"),
            figures.point(marked[0], marked[1], t("ui.map.here"), figures.INK, "square"),
        ]
        across = figures.axis(
            labels.input_title(t, s.model, use_input), low * 100, high * 100, hoverformat=".3~f"
        )
        figure = figures.figure(
            t, traces, across, figures.value_axis(t, "", traces, cost_title), hovermode="closest"
        )
        return Chart(name, t(f"ui.game.{name}"), figure, caption, "half")

    gap = threshold - nash
    reach = max(gap, 1e-4)
    caption = t("ui.game.gap", gap=Amount(gap * 100, decimals=2)) if threshold else t("ui.game.no_gap")
    return [
        chart("curve", 0, 1, t("ui.game.caption")),
        chart("close_up", max(nash - reach, 0), min(threshold + reach, 1), caption),
    ]


def game_sentence(s: Scenario, nash_output: str, threshold_output: str) -> str:
    nash, threshold, left = (
        s.result.summary[n] or 0 for n in (nash_output, threshold_output, "nash_incidence")
    )
    case = "dies_out" if not threshold else "nobody" if not nash else "free" if left < 1e-6 else "some"
    shares = {"nash": Amount(nash, "share", 2), "threshold": Amount(threshold, "share", 2)}
    return s.t(f"ui.game.answer.{case}", **shares, left=Amount(left), measure=s.text("measure"))
