"""Each village fitted to its survey, and the infections that each mix would leave there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from ..analysis.calibration import fit_exposure
from ..errors import SolverError
from ..lazy import lazy
from ..model import Curves
from ..models import community
from ..parameters import Array, Params, Values
from ..solvers import KERNEL
from ..survey import Village
from .settings import FORM, MEASURES, MIXES

VILLAGES_PER_PIECE = 32
MOST_DOGS = community.MODEL.parameter["dogs_per_person"].high


@dataclass(frozen=True)
class Responses:
    """Results are per 1,000 people, and do not depend on names, costs or the budget."""

    villages: Sequence[Village]
    values: Values

    @lazy
    def p(self) -> Params:
        return FORM.params(self.values)

    def given(self, field: str) -> Array:
        """A column of the survey, with NaN where it was left empty."""
        return np.array([getattr(village, field) for village in self.villages], dtype=float)

    @lazy
    def dogs_per_person(self) -> Array:
        ratio = self.given("dogs") / self.given("people")
        return np.where(np.isnan(ratio), self.p.dogs_per_person, np.minimum(ratio, MOST_DOGS))

    @lazy
    def targets(self) -> Array:
        """(3, villages): the prevalence to plan on, and the ends of its 95% Jeffreys interval.

        No positives is not no risk: such a village is planned on the mean of that distribution.
        """
        prevalence, tested = self.given("prevalence"), self.given("tested")
        tested = np.where(np.isnan(tested), np.minimum(self.p.assumed_tested, self.given("people")), tested)
        a, b = prevalence * tested + 0.5, (1 - prevalence) * tested + 0.5
        centre = np.where(prevalence > 0, prevalence, a / (a + b))
        low, high = stats.beta.ppf([[0.025], [0.975]], a, b)
        return np.array(
            [centre, np.minimum(np.where(prevalence > 0, low, 0), centre), np.maximum(high, centre)]
        )

    @property
    def pieces(self) -> int:
        return -(-len(self.villages) // VILLAGES_PER_PIECE)

    def _rows(self, index: int) -> slice:
        return slice(index * VILLAGES_PER_PIECE, (index + 1) * VILLAGES_PER_PIECE)

    def depends_on(self, index: int) -> list[object]:
        """All that decides a piece."""
        rows, names = self._rows(index), ["years", *(f"{name}_effect" for name in MEASURES)]
        return [
            self.targets[:, rows].tolist(),
            self.dogs_per_person[rows].tolist(),
            *map(self.values.get, names),
        ]

    def piece(self, index: int) -> dict[str, Array]:
        """Arrays that end in the village axis."""
        targets, dogs = self.targets[:, self._rows(index)], self.dogs_per_person[self._rows(index)]
        count, defaults = len(dogs), community.MODEL.defaults
        columns = {"dogs_per_person": np.tile(dogs, 3)}
        fit = fit_exposure(defaults, targets.ravel(), columns)
        state = community.before_control(
            community.MODEL.params(defaults, columns | {"exposure": fit.exposure}), KERNEL
        )
        exposure, each, mixes = fit.exposure[:count], len(MIXES), np.tile(MIXES, (count, 1))
        starts = np.repeat(state[:, :count], each, axis=1)
        cases = self.simulate(exposure.repeat(each), dogs.repeat(each), starts, mixes, self.p.years[None])
        return {
            "exposure": fit.exposure.reshape(3, count),
            "fitted": fit.prevalence[:count],
            "state": state.reshape(-1, 3, count),
            "cases": cases["new_cases"].reshape(count, each).T,
        }

    def join(self, pieces: Sequence[Mapping[str, Array]]) -> dict[str, Array]:
        return {name: np.concatenate([piece[name] for piece in pieces], axis=-1) for name in pieces[0]}

    def run(self) -> dict[str, Array]:
        return self.join([self.piece(index) for index in range(self.pieces)])

    def simulate(self, exposure: Array, dogs: Array, state: Array, mixes: Array, years: Array) -> Curves:
        columns = {"exposure": exposure, "dogs_per_person": dogs}
        for name, coverage in zip(MEASURES, mixes.T, strict=True):
            columns[name] = coverage * getattr(self.p, f"{name}_effect")
        curves = community.curves(
            community.MODEL.params(community.MODEL.defaults, columns), years, KERNEL, state
        )
        if np.isnan(curves["new_cases"]).any():
            raise SolverError("The community equations could not be solved for a village.")
        return curves
