"""Uncached maps against loops over the library solvers, on one core. Every loop runs every point."""

import importlib.util
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import chagas_models as cm
from chagas_models.analysis.best_split import every_split, outcome
from chagas_models.models import budget, community, villages
from chagas_models.parameters import YEAR, Array, Params, replace
from chagas_models.solvers import delay_build

from . import scipy_loop
from .harness import best_time

HOUSING, SCREENS = np.linspace(0, 0.9, 41), np.linspace(0, 1, 41)


def compare(name: str, ours: Callable[[], Array], loop: Callable[[], Any]) -> None:
    found, fast, started = ours().ravel(), best_time(ours), time.perf_counter()
    expected, slow = np.ravel(loop()), time.perf_counter() - started
    gap = np.abs(found / expected - 1).max()
    print(
        f"{name}: {fast * 1000:.1f} ms against {slow:.2f} s, {slow / fast:.0f} times faster; "
        f"they differ by {gap:.3%}"
    )


def community_map() -> Array:
    return cm.sweep("community", "vector_cases", housing=HOUSING, screens=SCREENS, spraying=0.5)


def diffrax_peer(p: Params, year0: Array) -> None:
    """diffrax under vmap, at its fastest setting that stays within 0.1% of the exact map."""
    import diffrax
    import jax
    import jax.numpy as jnp

    jax.config.update("jax_enable_x64", True)
    housing, screens = (jnp.asarray(axis.ravel()) for axis in np.meshgrid(HOUSING, SCREENS, indexing="ij"))
    runs = (cm.run("community", housing=a, screens=q, spraying=0.5) for a in HOUSING for q in SCREENS)
    exact = np.array([run.summary["vector_cases"] for run in runs], dtype=float)
    term = diffrax.ODETerm(lambda _, y, a: tuple(community.rates(y, replace(p, housing=a[0], screens=a[1]))))
    fixed, adaptive = diffrax.ConstantStepSize(), diffrax.PIDController(rtol=1e-3, atol=1e-3)
    settings = {
        "Heun, 10 days": (diffrax.Heun(), 10.0, fixed),
        "Bosh3, 15 days": (diffrax.Bosh3(), 15.0, fixed),
        "Bosh3, adaptive": (diffrax.Bosh3(), 1.0, adaptive),
        "Tsit5, 20 days": (diffrax.Tsit5(), 20.0, fixed),
        "Tsit5, adaptive": (diffrax.Tsit5(), 1.0, adaptive),
        "Kvaerno3, adaptive": (diffrax.Kvaerno3(), 1.0, adaptive),
    }
    times = {}
    for name, (solver, step, controller) in settings.items():

        def one(
            a: Any, q: Any, solver: Any = solver, step: float = step, controller: Any = controller
        ) -> Any:
            first = tuple(map(jnp.asarray, year0))
            options = {"stepsize_controller": controller, "max_steps": 8192, "throw": False}
            return diffrax.diffeqsolve(term, solver, 0, 45 * YEAR, step, first, (a, q), **options).ys[8][0]

        def solve(many: Any = jax.jit(jax.vmap(one))) -> Any:  # noqa: B008 - compiled once for each setting
            return many(housing, screens).block_until_ready()

        error, seconds = np.abs(np.asarray(solve()) / exact - 1).max(), best_time(solve, 3)
        print(f"  diffrax {name}: {seconds * 1000:.0f} ms, error {error:.3%}")
        if error <= 0.001:
            times[name] = seconds
    error, ours = np.abs(community_map().ravel() / exact - 1).max(), best_time(community_map, 15)
    print(f"  kernel: error {error:.3%}, {min(times.values()) / ours:.0f} times faster than the best of them")


def main() -> None:
    values = community.MODEL.check({"spraying": 0.5})
    p, year0 = scipy_loop.floats(community.MODEL.params(values)), scipy_loop.community_year0(values)
    compare(
        "community, 41×41",
        community_map,
        lambda: [
            scipy_loop.community_cases(replace(p, housing=a, screens=q), year0)
            for a in HOUSING.tolist()
            for q in SCREENS.tolist()
        ],
    )
    splits, defaults = every_split(), budget.MODEL.defaults
    compare(
        "budget, 5,151 splits",
        lambda: outcome(defaults, splits),
        lambda: [
            scipy_loop.budget_infected(defaults | dict(zip(budget.SHARES, split, strict=True)))
            for split in splits.T
        ],
    )
    if delay_build.module_for(villages.equations.system(2)):
        axis = np.linspace(0, 0.5, 21)
        compare(
            "villages, 21×21, against jitcdde",
            lambda: cm.sweep("villages", "infected_humans_1", travel_rate=axis, luggage_share=axis),
            lambda: [
                cm.run("villages", travel_rate=a, luggage_share=b).summary["infected_humans_1"]
                for a in axis
                for b in axis
            ],
        )
    if importlib.util.find_spec("diffrax"):
        diffrax_peer(p, year0)
    else:
        print("For the diffrax peer: pip install '.[peer]'")


if __name__ == "__main__":
    main()
