"""A guard for logistic growth that the community and budget papers share."""

from ..parameters import Number
from ..solvers import positive


def overflow(growth: Number, uninfected: Number, total: Number) -> Number:
    """The deaths from crowding that fall on infected bugs.

    Both papers take all negative growth from the uninfected bugs, even when none are left, which
    drives them below zero. This is zero, and the papers' equations hold as printed, until bugs are
    above capacity and under 2% of them are uninfected.
    """
    overflow = positive(-growth) * positive(total - 50 * uninfected)
    return overflow
