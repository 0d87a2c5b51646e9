"""Fitting the community model to a surveyed prevalence, with one multiplier on bug-to-human infection."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from scipy.optimize.elementwise import find_root

from ..errors import SolverError
from ..models.community import MODEL
from ..parameters import Array, Values
from ..runner import evaluate

LOWEST, HIGHEST = 1e-9, MODEL.parameter["exposure"].high


class Fit(NamedTuple):
    exposure: Array
    prevalence: Array  # what the model shows at year 0; under the target where it cannot reach it


def fit_exposure(values: Values, target: Array, columns: Mapping[str, Array] | None = None) -> Fit:
    """`columns` holds other inputs that differ between the villages."""

    def prevalence(exposure: Array, villages: Array) -> Array:
        own = {name: column[villages.astype(int)] for name, column in (columns or {}).items()}
        year0 = evaluate(MODEL, values | {"years": 0.0}, own | {"exposure": exposure}, ["human_prevalence"])
        return year0[0][0]

    def log_odds(share: Array) -> Array:
        return np.log(np.maximum(share, 1e-300)) - np.log(np.maximum(1 - share, 1e-300))

    def gap(log_exposure: Array, villages: Array) -> Array:  # nearly a straight line
        return log_odds(prevalence(np.exp(log_exposure), villages)) - log_odds(target[villages.astype(int)])

    everyone = np.arange(len(target), dtype=float)
    bracket = tuple(np.full(len(target), np.log(end)) for end in (LOWEST, HIGHEST))
    root = find_root(gap, bracket, args=(everyone,), tolerances={"fatol": 1e-5, "xatol": 1e-7})
    outside = np.where((root.f_bracket[1] < 0) & (target > 0), HIGHEST, 0.0)
    exposure = np.where(root.success, np.minimum(np.exp(root.x), HIGHEST), outside)
    fit = Fit(exposure, prevalence(exposure, everyone))
    if np.isnan(fit.prevalence).any():
        raise SolverError("The community equations could not be solved for these inputs.")
    return fit
