"""One option for each village, for the most benefit within a budget: a multiple-choice knapsack.

Nothing here assumes that returns diminish, or that more control is better. A price on money (the
Lagrange multiplier) bounds the best total and rules out most options. HiGHS settles the rest, and
what is too large for it goes to `partial_plans`.
"""

from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from ..lazy import lazy
from ..parameters import Array
from .partial_plans import SLIVER, Choices, extend_plans

MOST_ALTERNATIVES = 250  # that go to branch and bound
HIGHS_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": SLIVER,
    # A count of nodes, not a time, so that the same district gives the same plan on any machine.
    "mip_max_nodes": 100,
    "mip_pscost_minreliable": 0,  # no strong branching, which is slow among ties
    # It starts from a plan that is nearly the best, on a problem that is already cut down.
    "presolve": "off",
    "mip_heuristic_effort": 0.0,
    **{
        f"mip_heuristic_run_{name}": False
        for name in ("rins", "rens", "root_reduced_cost", "feasibility_jump")
    },
}


class Allocation(NamedTuple):
    choices: Choices
    bound: float  # no choice within the budget has a larger total benefit


@dataclass(frozen=True)
class Menu:
    """`cost` (whole cents) and `benefit` are (villages, options). Each village has a free option."""

    cost: Array
    benefit: Array

    @lazy
    def _efficient(self) -> tuple[Choices, Array, Array]:
        """The options that beat every cheaper one, cheapest first. Short rows are padded with -inf."""
        order = np.argsort(self.cost, axis=1, kind="stable")
        benefit = np.take_along_axis(self.benefit, order, 1)
        keep = np.ones(benefit.shape, dtype=bool)
        keep[:, 1:] = benefit[:, 1:] > np.maximum.accumulate(benefit, axis=1)[:, :-1]
        front = np.argsort(~keep, axis=1, kind="stable")[:, : keep.sum(axis=1).max()]
        options = np.take_along_axis(order, front, 1)
        kept = np.take_along_axis(np.where(keep, benefit, -np.inf), front, 1)
        return options, np.take_along_axis(self.cost, options, 1), kept

    def at_price(self, price: float) -> Choices:
        """The best plan for what it spends, when a cent is worth `price` of benefit."""
        options, cost, benefit = self._efficient
        return _picked(options, (benefit - price * cost).argmax(axis=1))

    def in_proportion(self, weights: Array, budget: float) -> Choices:
        """Each village's best option under one cap per unit of weight, set as high as the budget allows.

        Options come in steps, so plain shares of the budget would leave much of it unspent. Where many
        villages reach their next step at the same cap, those that the budget covers take it, smallest first.
        """
        options, cost, benefit = self._efficient
        caps = np.where(np.isfinite(benefit), cost / weights[:, None], np.inf)  # rising along each row
        levels = np.unique(caps[np.isfinite(caps)])

        def chosen(level: float) -> Choices:
            return (caps <= level).sum(axis=1) - 1

        affordable = bisect_right(levels, budget, key=lambda level: _picked(cost, chosen(level)).sum())
        choices, above = chosen(levels[affordable - 1]), chosen(levels[min(affordable, len(levels) - 1)])
        extra = _picked(cost, above) - _picked(cost, choices)
        order = np.argsort(extra, kind="stable")
        raised = order[extra[order].cumsum() <= budget - _picked(cost, choices).sum()]
        choices[raised] = above[raised]
        return _picked(options, choices)

    def totals(self, choices: Choices) -> tuple[float, float]:
        return float(_picked(self.cost, choices).sum()), float(_picked(self.benefit, choices).sum())

    def best(self, budget: float) -> Allocation:
        options, cost, benefit = self._efficient
        benefit = np.where(cost <= budget, benefit, -np.inf)
        price = _clearing_price(cost, benefit, budget)
        net = benefit - price * cost
        bound = float(net.max(axis=1).sum() + price * budget)
        choices = _fill(cost, benefit, net.argmax(axis=1), budget)
        total = float(_picked(benefit, choices).sum())
        # An option that loses more than the gap, at this price, is in no better plan.
        is_open = net.max(axis=1, keepdims=True) - net <= bound - total + SLIVER
        benefit = np.where(is_open, benefit, -np.inf)
        is_small = is_open.sum() <= len(cost) + MOST_ALTERNATIVES
        for search in (_branch_and_bound, extend_plans) if is_small else (extend_plans,):
            if bound - total <= SLIVER:
                break
            better, proven = search(cost, benefit, choices, budget)
            if better is not None and _picked(benefit, better).sum() > total:
                choices, total = better, float(_picked(benefit, better).sum())
            bound = min(bound, proven)
        return Allocation(_picked(options, choices), max(bound, total))


def _picked(table: NDArray, choices: Choices) -> NDArray:
    return table[np.arange(len(table)), choices]


def _clearing_price(cost: Array, benefit: Array, budget: float) -> float:
    """The lowest price at which the villages together ask for no more than the budget."""
    low, high = 1e-18, max(float(benefit.max()), 1e-18) * 2  # any option that costs, costs a cent
    for _ in range(40):
        price = (low * high) ** 0.5
        if _picked(cost, (benefit - price * cost).argmax(axis=1)).sum() > budget:
            low = price
        else:
            high = price
    return high


def _fill(cost: Array, benefit: Array, choices: Choices, budget: float) -> Choices:
    """Spends what is left, on the best return that fits each time."""
    while True:
        extra, gain = (table - _picked(table, choices)[:, None] for table in (cost, benefit))
        fits = (extra <= budget - _picked(cost, choices).sum()) & (gain > 0)
        if not fits.any():
            return choices
        returns = np.where(fits, gain / np.maximum(extra, 1e-9), 0)
        # Villages alike tie, and thousands may: take all of those that fit at once.
        villages = np.flatnonzero(returns.max(axis=1) >= returns.max() * (1 - 1e-9))
        upgrades = returns[villages].argmax(axis=1)
        taken = extra[villages, upgrades].cumsum() <= budget - _picked(cost, choices).sum()
        choices[villages[taken]] = upgrades[taken]


def _branch_and_bound(
    cost: Array, benefit: Array, start: Choices, budget: float
) -> tuple[Choices | None, float]:
    """The best plan that HiGHS finds among the open options, and the bound that it proves."""
    open_options = np.isfinite(benefit)
    choices = open_options.argmax(axis=1)
    extra, gain = (table - _picked(table, choices)[:, None] for table in (cost, benefit))
    villages, options = np.nonzero(open_options & (np.arange(cost.shape[1]) > choices[:, None]))
    base, left = float(_picked(benefit, choices).sum()), budget - _picked(cost, choices).sum()
    if not len(villages):
        return choices, base
    count, columns = len(villages), np.arange(len(villages), dtype=np.int32)
    solver = highspy.Highs()
    for name, value in HIGHS_OPTIONS.items():
        solver.setOptionValue(name, value)
    solver.addVars(count, np.zeros(count), np.ones(count))
    solver.changeColsIntegrality(count, columns, np.ones(count, dtype=np.uint8))
    solver.changeColsCost(count, columns, -gain[villages, options])
    firsts = np.unique(villages, return_index=True)[1].astype(np.int32)
    ones = np.ones(len(firsts))
    solver.addRows(len(firsts), 0 * ones, ones, count, firsts, columns, np.ones(count))  # one upgrade each
    solver.addRow(0, left, count, columns, extra[villages, options])
    solver.setSolution(count, columns, (start[villages] == options).astype(float))
    solver.run()
    solution = solver.getSolution()
    if not solution.value_valid:
        return None, np.inf
    taken = np.array(solution.col_value) > 0.5
    choices[villages[taken]] = options[taken]
    affordable = _picked(cost, choices).sum() <= budget  # exactly, not within the solver's tolerance
    return choices if affordable else None, base - solver.getInfo().mip_dual_bound
