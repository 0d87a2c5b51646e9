"""The protection game that the nets and filariasis papers share.

Both have susceptible, incubating and infectious people and vectors, and protection that cuts bites
both ways. People protect themselves while going without is expected to cost more than protection.
"""

from dataclasses import dataclass

import numpy as np

from ..parameters import Array, Number


@dataclass(frozen=True)
class Game:
    """Rates are those without protection, in one unit of time. `use` is the share protected."""

    to_human: Number  # infections of a susceptible person per infectious vector
    to_vector: Number
    human_turnover: Number
    human_incubation: Number
    vectors: Number  # per person, at equilibrium
    vector_turnover: Number
    vector_incubation: Number
    lifetime_exit: Number  # the rate that competes with infection in a person's lifetime risk
    illness_cost: Number  # of one infection
    price: Number

    @property
    def _surviving_vectors(self) -> Array:
        return self.vector_incubation / (self.vector_incubation + self.vector_turnover)

    @property
    def _r0_per_vector(self) -> Array:
        surviving_humans = self.human_incubation / (self.human_incubation + self.human_turnover)
        return self.to_human * self.to_vector * surviving_humans / self.human_turnover / self.vector_turnover

    @property
    def r0(self) -> Array:
        """Over a whole human–vector–human cycle, without protection."""
        return self._r0_per_vector * self.vectors * self._surviving_vectors

    @property
    def threshold(self) -> Array:
        """The use that ends transmission."""
        return 1 - 1 / np.sqrt(np.maximum(self.r0, 1))

    def infectious_vectors(self, use: Number) -> Array:
        """At equilibrium: Rychtář's equation 47, which Han's equations 10 and 13 reduce to."""
        x = 1 - use
        saturation = x * self.to_human / self.human_turnover + x * x * self._r0_per_vector
        return np.maximum(self.r0 * x * x - 1, 0) / np.maximum(saturation, 1e-300)

    def incidence(self, use: Number) -> Array:
        """New infections per person and unit of time, at equilibrium."""
        force = (1 - use) * self.to_human * self.infectious_vectors(use)
        return force * self.human_turnover / (force + self.human_turnover)

    def expected_loss(self, use: Number) -> Array:
        """What someone unprotected can expect to lose: Han's equation 46, Rychtář's 8."""
        force = self.to_human * self.infectious_vectors(use)
        return self.illness_cost * force / (force + self.lifetime_exit)

    @property
    def nash_use(self) -> Array:
        """Where the expected loss equals the price: the root of Rychtář's equation 12."""
        worth_it = self.expected_loss(0.0) > self.price
        with np.errstate(divide="ignore", invalid="ignore"):  # only where it is not worth it
            infectious = self.lifetime_exit * self.price / (self.illness_cost - self.price) / self.to_human
            a = self.r0 - self._r0_per_vector * infectious
            b = self.to_human / self.human_turnover * infectious
            return np.where(worth_it, np.maximum(1 - (b + np.sqrt(b * b + 4 * a)) / (2 * a), 0), 0.0)

    def price_for(self, incidence: Number) -> Array:
        """The price at which free choice gives this incidence; NaN if no use at all stays under it."""
        with np.errstate(divide="ignore", invalid="ignore"):  # only where no use is needed
            force = incidence * self.human_turnover / (self.human_turnover - incidence)
            a = self.to_human * self.r0
            b = force * self._r0_per_vector
            c = self.to_human * (1 + force / self.human_turnover)
            use = 1 - (b + np.sqrt(b * b + 4 * a * c)) / (2 * a)
            return np.where(self.incidence(0.0) > incidence, self.expected_loss(use), np.nan)

    def endemic_state(self) -> tuple[Array, ...]:
        """Without protection: the three classes of people, then the three of vectors."""
        infectious = self.infectious_vectors(0.0)
        incubating = infectious * self.vector_turnover / self.vector_incubation
        latent = self.incidence(0.0) / (self.human_turnover + self.human_incubation)
        ill = latent * self.human_incubation / self.human_turnover
        return 1 - latent - ill, latent, ill, self.vectors - incubating - infectious, incubating, infectious
