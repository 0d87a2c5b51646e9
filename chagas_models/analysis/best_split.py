"""The split of the budget model's money that leaves the fewest people infected."""

from itertools import permutations

import numpy as np

from ..errors import SolverError
from ..models.budget import MODEL, SHARES
from ..models.budget_coverage import full_costs
from ..parameters import Array, Values
from ..runner import evaluate


def every_split(steps: int = 100) -> Array:
    """All splits of the whole budget, as (3, splits): 5,151 in steps of 1%."""
    nets, rest = np.triu_indices(steps + 1)
    return np.array([nets, rest - nets, steps - rest]) / steps


def outcome(values: Values, splits: Array, output: str = "infected") -> Array:
    return evaluate(MODEL, values, dict(zip(SHARES, splits, strict=True)), [output])[0][0]


def best_split(values: Values, steps: int = 100, on_grid: Array | None = None) -> tuple[Array, float]:
    """The shares, and the people infected. `on_grid` is the outcome of `every_split`, if known.

    The search starts from the best of the grid and of the splits that fill the measures one after
    another, since the outcome has a kink at each full coverage. It then zooms in. Money past full
    coverage is left unspent.
    """
    grid = every_split(steps)
    on_grid = outcome(values, grid) if on_grid is None else on_grid
    if np.isnan(on_grid).all():
        raise SolverError("The budget equations could not be solved for these inputs.")
    p = MODEL.params(values)
    full = np.concatenate(full_costs(p)) / max(p.budget.item(), 1e-9)
    filled = np.zeros((3, 6))
    for column, order in enumerate(permutations(range(3))):
        for row in order:
            filled[row, column] = min(full[row], max(1 - filled[:, column].sum(), 0))
    splits, results = np.hstack([filled, grid]), np.concatenate([outcome(values, filled), on_grid])
    nets, spraying = np.mgrid[-3:4, -3:4].reshape(2, -1) / 3
    for reach in 1 / steps / 3.0 ** np.arange(5):
        index = int(np.nanargmin(results))
        near = splits[:, [index]] + reach * np.array([nets, spraying, -nets - spraying])
        near = near[:, (near >= 0).all(axis=0)]
        splits = np.hstack([splits[:, [index]], near])
        results = np.concatenate([results[[index]], outcome(values, near)])
    index = int(np.nanargmin(results))
    return np.minimum(splits[:, index], full), float(results[index])
