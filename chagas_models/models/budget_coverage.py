"""What the budget model's money buys."""

import numpy as np

from ..parameters import YEAR, Array, Params, replace


def full_costs(p: Params) -> tuple[Array, Array, Array]:
    """USD a month for nets, spraying and housing in every house. Spraying's does not depend on T."""
    return (
        p.houses * p.net_price * p.nets_per_house / p.net_life,
        p.houses * p.spraying_price / p.spraying_life,
        p.houses * p.housing_price / p.housing_life,
    )


def effects(p: Params) -> Params:
    """Equations 2–5: the bites, bugs after spraying and room for bugs that remain, and bug deaths."""
    F_a, F_b, F_c = full_costs(p)
    a = 1 - p.nets_effect * np.minimum(1, p.nets_share * p.budget / F_a)
    b = 1 - p.spraying_effect * np.minimum(1, p.spraying_share * p.budget / F_b)
    c = 1 - p.housing_effect * np.minimum(1, p.housing_share * p.budget / F_c)
    m = p.bug_death * p.bug_starvation / (p.bug_death + a * (p.bug_starvation - p.bug_death))
    return replace(p, a=a, b=b, c=c, m=m, day=np.where(p.rate_unit, 1, 1 / YEAR))  # a day, in rate units


def settled_people(p: Params) -> Array:
    """Equation 8."""
    return p.human_capacity * (1 - p.human_death / p.human_growth)


def r0(p: Params) -> Array:
    """Equation 13: the square root of a whole cycle, without spraying."""
    p = effects(p)
    bugs = p.c * p.bug_capacity * (1 - p.m / p.bug_growth)
    gain = p.a**2 * p.bug_to_human * p.human_to_bug * bugs
    return np.sqrt(gain / (p.m * p.human_death * (1 - p.congenital) * settled_people(p)))
