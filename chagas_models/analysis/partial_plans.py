"""Finishes an allocation by dynamic programming, where branch and bound would take too long.

Villages that are alike tie, and a search tree visits every order of them. A list of partial plans
does not: of two that spend the same, only the better stays.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..parameters import Array

Choices = NDArray[np.intp]
MOST_PLANS = 2000  # carried from one village to the next
SLIVER = 1e-9  # of benefit: totals closer than this are equal


class Steps(NamedTuple):
    """Upgrades along each village's concave hull, best return first."""

    village: Choices
    option: Choices
    extra: Array
    gain: Array


def _hull_steps(extra: Array, gain: Array, start: Choices) -> Steps:
    villages, at, last, found = np.arange(len(extra)), start, np.full(len(extra), np.inf), []
    while len(villages):
        dearer, better = (table[villages] - table[villages, at][:, None] for table in (extra, gain))
        returns = np.where((dearer > 0) & (better > 0), better / np.maximum(dearer, 1), 0)
        rows = np.flatnonzero(returns.any(axis=1))
        villages, at = villages[rows], returns[rows].argmax(axis=1)
        last = np.minimum(last[rows], returns[rows, at])  # rounding must not put a step before its parent
        found.append((last, villages, at, dearer[rows, at], better[rows, at]))
    slopes, *columns = map(np.concatenate, zip(*found, strict=True))
    order = np.argsort(-slopes, kind="stable")
    return Steps(*(column[order] for column in columns))


def _undominated(left: Array, total: Array) -> Choices:
    """The plans that beat every one with more money left."""
    order = np.argsort(-left, kind="stable")
    order = order[total[order] > np.append(-np.inf, np.maximum.accumulate(total[order])[:-1]) + SLIVER]
    return order[np.diff(left[order], append=-1) != 0]


def extend_plans(cost: Array, benefit: Array, start: Choices, budget: float) -> tuple[Choices | None, float]:
    """The best plan found that beats `start`, if any, and a bound on every plan's total.

    Along a row, benefit rises and cost does not fall. An option with a benefit of -inf is closed.
    """
    is_open, everyone = np.isfinite(benefit), np.arange(len(cost))
    is_open[:, :-1] &= ~(is_open[:, 1:] & (np.diff(cost) == 0))  # the better of two at one cost
    cheapest = is_open.argmax(axis=1)
    extra, gain = (table - table[everyone, cheapest][:, None] for table in (cost, benefit))
    steps = _hull_steps(extra, gain, cheapest)
    # The largest first: the smaller the steps that remain, the closer their hull is to the truth.
    largest = np.zeros(len(cost))
    np.maximum.at(largest, steps.village, steps.extra)
    order = np.argsort(-largest, kind="stable")[: np.count_nonzero(largest)]

    left = np.array([budget - cost[everyone, cheapest].sum()])
    total = np.array([benefit[everyone, cheapest].sum()])
    trail: list[tuple[NDArray[np.int32], int]] = []
    found, dropped, to_beat = None, -np.inf, float(benefit[everyone, start].sum())
    for village in order:
        others = steps.village != village
        steps = Steps(*(column[others] for column in steps))
        spent, earned = np.append(0, steps.extra).cumsum(), np.append(0, steps.gain).cumsum()
        options, parents = is_open[village], len(left)
        left = (left - extra[village, options, None]).ravel()
        total = (total + gain[village, options, None]).ravel()
        # The other villages add at most what their hull gives, and at least its whole steps.
        hope = np.where(left >= 0, total + np.interp(left, spent, earned), -np.inf)
        kept = np.flatnonzero(hope > to_beat + SLIVER)
        if not len(kept):
            break
        kept = kept[_undominated(left[kept], total[kept])]
        whole = np.searchsorted(spent, left[kept], side="right") - 1
        sure = total[kept] + earned[whole]
        if sure.max() > to_beat + SLIVER:
            best, to_beat = sure.argmax(), float(sure.max())
            found = (
                [*trail, (kept[[best]], parents)],
                steps.village[: whole[best]],
                steps.option[: whole[best]],
            )
        if len(kept) > MOST_PLANS:
            ranked = kept[np.lexsort((-sure, -np.round(hope[kept] - to_beat, 6)))]
            dropped = max(dropped, float(hope[ranked[MOST_PLANS:]].max()))
            kept = kept[np.isin(kept, ranked[:MOST_PLANS], kind="table")]
        trail.append((kept.astype(np.int32), parents))
        left, total = left[kept], total[kept]
    if found is None:
        return None, max(to_beat, dropped)
    choices, (path, upgraded, upgrades), index = cheapest.copy(), found, 0
    np.maximum.at(choices, upgraded, upgrades)
    for village, (indices, parents) in reversed(list(zip(order, path, strict=False))):
        option, index = divmod(int(indices[index]), parents)
        choices[village] = np.flatnonzero(is_open[village])[option]
    return choices, max(to_beat, dropped)
