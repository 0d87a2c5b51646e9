"""Which inputs matter: partial rank correlations over samples, and elasticities at one point."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import stats

from ..model import Model
from ..parameters import Array, Values
from ..runner import evaluate


class Correlation(NamedTuple):
    value: float
    low: float
    high: float


def prcc(inputs: Mapping[str, Array], outcome: Array) -> dict[str, Correlation]:
    """Strongest first, with 95% intervals by Fisher's z. Empty if the outcome does not vary."""
    known = np.isfinite(outcome)
    varied = {name: x[known] for name, x in inputs.items() if known.any() and np.ptp(x[known]) > 0}
    freedom = int(known.sum()) - len(varied) - 2
    if not varied or freedom < 2 or np.ptp(outcome[known]) <= 1e-9 * np.abs(outcome[known]).max():
        return {}
    ranks = stats.rankdata([*varied.values(), outcome[known]], axis=1)
    # The small ridge keeps the inverse finite when one input alone decides the outcome's rank.
    precision = np.linalg.inv(np.corrcoef(ranks) + 1e-12 * np.eye(len(ranks)))
    partial = -precision[-1, :-1] / np.sqrt(precision[-1, -1] * np.diag(precision)[:-1])
    z, margin = np.arctanh(np.clip(partial, -1 + 1e-12, 1 - 1e-12)), stats.norm.ppf(0.975) / freedom**0.5
    found = zip(varied, np.tanh([z, z - margin, z + margin]).T.tolist(), strict=True)
    return {name: Correlation(*row) for name, row in sorted(found, key=lambda pair: -abs(pair[1][0]))}


def elasticities(model: Model, values: Values, output: str, names: Sequence[str]) -> dict[str, float]:
    """The % change in the output per 1% in each input, by central differences, largest first.

    Inputs at zero are left out, and so is everything when the output is zero or does not exist.
    """
    p = model.params(values)
    names = [name for name in names if getattr(p, name).item() > 0]
    columns = {name: np.repeat(getattr(p, name), 2 * len(names) + 1) for name in names}
    for row, name in enumerate(names):
        q, pair = model.parameter[name], slice(2 * row, 2 * row + 2)
        columns[name][pair] = np.clip(columns[name][pair] * [0.995, 1.005], q.low, q.high)
    results = evaluate(model, values, columns, [output])[0][0]
    centre, found = results[-1], {}
    for row, name in enumerate(names):
        # A step that breaks a rule gives NaN; the centre stands in, for a one-sided difference.
        low, high = (i if np.isfinite(results[i]) else -1 for i in (2 * row, 2 * row + 1))
        if centre > 0 and (step := columns[name][high] - columns[name][low]):
            found[name] = float((results[high] - results[low]) / step * columns[name][-1] / centre)
    return dict(sorted(found.items(), key=lambda pair: -abs(pair[1])))
