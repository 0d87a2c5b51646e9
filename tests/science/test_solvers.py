import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import chagas_models as cm
from chagas_models.models import budget, community, filariasis, nets, nonendemic
from chagas_models.models.budget_coverage import effects
from chagas_models.parameters import Params
from chagas_models.solvers import KERNEL, LIBRARY, Phase, System, simd
from chagas_models.solvers.library import compiled_rates

DECAY = System(lambda y, p: (-p.rate * y[0], p.rate * y[0]), (1e-12, 1e-12))
START = np.array([[1.0], [0.0]])


@pytest.mark.parametrize("module", [community, nets, budget, nonendemic, filariasis])
def test_the_compiled_equations_equal_the_python_ones(module):
    rng, system = np.random.default_rng(1), module.SYSTEM
    for _ in range(20):
        y, values = rng.lognormal(3, 3, len(system.negligible)), rng.uniform(0.1, 0.9, len(system.reads))
        expected = system.rates(y.tolist(), Params(**dict(zip(system.reads, values, strict=True))))
        assert compiled_rates(system, values)(y, 0) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("solver", [KERNEL, LIBRARY])
def test_each_run_switches_phase_and_jumps_at_its_own_time(solver):
    ends, times = np.array([0.1, 0.7, 1.3, 5.0]), np.array([[0.0], [1.0], [2.0]])
    phases = [Phase(ends, Params(rate=1.0), np.array([[0.5], [1]])), Phase(np.inf, Params(rate=3.0))]
    found = solver.solve_phases(DECAY, START, phases, times)[:, 0]
    before = np.minimum(times, ends)
    assert found == pytest.approx(
        np.exp(-before - 3 * (times - before)) * np.where(times > ends, 0.5, 1), rel=1e-3
    )


def test_a_run_that_fails_is_nan_and_spares_its_neighbours():
    square = System(lambda y, p: (p.rate * y[0] * y[0],), (1e-9,))
    found = KERNEL.solve(
        square, np.ones((1, 1)), Params(rate=np.array([0.25, np.nan, -1])), np.array([[2.0]])
    )
    assert found[0, 0] == pytest.approx([2, np.nan, 1 / 3], rel=1e-3, nan_ok=True)


def test_births_and_deaths_balance():
    rng = np.random.default_rng(2)
    y = rng.uniform(1, 500, 12)

    p = community.MODEL.params(community.MODEL.check({"treatment": 0.5, "human_birth": 5e-5, "screens": 0.3}))
    change = community.rates(y, p)
    people = (p.human_birth - p.human_death) * (y[4] + y[5]) - p.human_disease_death * y[5]
    assert change[4] + change[5] == pytest.approx(people)
    yard, house = y[0] + y[1], y[2] + y[3]
    born = p.bug_birth * (yard * (1 - yard / 3750) + house * (1 - house / 13_000))
    assert sum(change[:4]) == pytest.approx(p.wild_influx + born - p.bug_death * (yard + house))

    p = nonendemic.MODEL.params(nonendemic.MODEL.check({"newborn_treatment": 0.8, "detection": 0.2}))
    people = p.birth_rate * y[1:8:2].sum() - p.death_rate * y[:4].sum() - p.infected_death_rate * y[4:8].sum()
    assert sum(nonendemic.rates(y[:10], p)[:8]) == pytest.approx(people)

    p = effects(budget.MODEL.params(budget.MODEL.defaults))
    people = y[0] + y[1]
    assert sum(budget.rates(y[:5], p)[:2]) == pytest.approx(
        people * (p.human_growth * (1 - people / 10) - p.human_death)
    )

    for module, size in ((nets, 7), (filariasis, 6)):
        shares = np.append(y[:3] / y[:3].sum(), y[3:size])
        assert sum(module.rates(shares, module.MODEL.params(module.MODEL.defaults))[:3]) == pytest.approx(
            0, abs=1e-15
        )


def test_threads_solving_at_once_get_their_own_answers():
    def solve(index):
        housing = index / 100
        return cm.run("community", housing=housing).summary, cm.sweep(
            "community", "new_cases", housing=housing
        )

    alone = [solve(index) for index in range(90)]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            assert list(pool.map(solve, range(90))) == alone
    finally:
        sys.setswitchinterval(interval)


def test_the_kernel_is_right_on_a_processor_without_wide_vectors(monkeypatch):
    monkeypatch.setattr(simd.llvm, "get_host_cpu_name", lambda: "generic")
    monkeypatch.setattr(simd.llvm, "get_host_cpu_features", simd.llvm.FeatureMap)
    plain = System(community.rates, community.SYSTEM.negligible)
    monkeypatch.setattr(community, "SYSTEM", plain)
    assert cm.sweep("community", "vector_cases", housing=[0, 0.9]) == pytest.approx([446, 180], abs=2)
