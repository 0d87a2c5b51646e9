"""The share of the budget on nets at which infection stops growing, without spraying and with it."""

from collections.abc import Callable, Sequence

import numpy as np

from ..parameters import Array, Number, Params, replace
from ..solvers import KERNEL, System
from ..solvers.system import stack
from .budget_coverage import effects, full_costs, r0, settled_people


def _rare_infection(y: Sequence[Number], p: Params) -> Sequence[Number]:
    """Equations 7, 10 and 11 near zero infection, from one infected person and one infected bug."""
    bugs, *starts = y
    changes = [p.bug_growth * bugs * (1 - bugs / (p.c * p.bug_capacity)) - p.m * bugs]
    for people, infected_bugs in (starts[:2], starts[2:]):
        changes.append(p.a * p.bug_to_human * infected_bugs - p.human_death * (1 - p.congenital) * people)
        changes.append(p.a * p.human_to_bug * bugs * people / p.people - p.m * infected_bugs)
    return changes


CYCLE = System(_rare_infection, (1e-12,) * 5)


def cycle_growth(p: Params) -> Array:
    """The factor by which rare infection grows over one spray cycle: the Floquet multiplier."""
    p = replace(effects(p), people=settled_people(p))
    growth, period = p.bug_growth - p.m, p.spray_interval * p.day
    decay = np.exp(-growth * period)
    # Bugs just after a spray, once the cycle repeats; none if they cannot make up the loss.
    bugs = p.c * p.bug_capacity * growth / p.bug_growth * np.maximum(p.b - decay, 0) / (1 - decay)
    _, hh, vh, hv, vv = KERNEL.solve(CYCLE, stack(bugs, 1, 0, 0, 1), p, period[None])[0]
    vh, vv = p.b * vh, p.b * vv
    return (hh + vv + np.sqrt((hh - vv) ** 2 + 4 * hv * vh)) / 2


def without_spraying(p: Params) -> Array:
    return _least_nets_share(p, r0, np.zeros(1))


def with_spraying(p: Params) -> Array:
    """With the share on spraying held as it is."""
    return _least_nets_share(p, cycle_growth, p.spraying_share)


def _least_nets_share(p: Params, growth: Callable[[Params], Array], spraying: Array) -> Array:
    """Where `growth` first reaches 1 with the rest on housing; NaN if it never does.

    Nets take money from housing, so growth need not fall steadily: scan, then scan the bracket again.
    """
    points, runs = 16, max(value.size for value in vars(p).values())
    many = Params(**{name: np.tile(v, points) if v.size > 1 else v for name, v in vars(p).items()})
    spraying = np.broadcast_to(spraying, runs)
    low, high = np.zeros(runs), np.minimum(1 - spraying, full_costs(p)[0] / np.maximum(p.budget, 1e-300))
    found, run, held = np.zeros(runs, dtype=bool), np.arange(runs), np.tile(spraying, points)
    for _ in range(4):
        shares = np.linspace(low, high, points)
        nets = shares.ravel()
        split = replace(many, nets_share=nets, spraying_share=held, housing_share=1 - nets - held)
        excess = growth(split).reshape(points, runs) - 1
        found |= (excess <= 0).any(axis=0)
        after = (excess <= 0).argmax(axis=0)
        before = np.maximum(after - 1, 0)
        low, high = shares[before, run], shares[after, run]
    drop = excess[before, run] - excess[after, run]
    return np.where(found, low + (high - low) * excess[before, run] / np.where(drop > 0, drop, 1), np.nan)
