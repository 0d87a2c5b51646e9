import numpy as np
import pytest

import chagas_models as cm
from chagas_models.analysis.best_split import best_split, every_split, outcome
from chagas_models.models.budget import MODEL, SHARES


@pytest.mark.parametrize(("unit", "none", "best"), [("year", 125.1, 90.5), ("day", 997.0, 96.9)])
def test_the_search_finds_full_nets_then_full_spraying_then_housing(unit, none, best):
    shares, infected = best_split(MODEL.check({"rate_unit": unit}))
    assert shares == pytest.approx([0.103, 0.751, 0.146], abs=0.0005)
    assert infected == pytest.approx(best, abs=0.05)
    assert cm.run("budget", budget=0, rate_unit=unit).summary["infected"] == pytest.approx(none, abs=0.05)


@pytest.mark.parametrize("unit", ["year", "day"])
@pytest.mark.parametrize("budget", [0, 5, 20, 37, 120, 1000, 50_000])
def test_the_search_is_never_worse_than_the_grid(budget, unit):
    values, grid = MODEL.check({"budget": budget, "rate_unit": unit}), every_split()
    on_grid = outcome(values, grid)
    shares, _ = best_split(values, on_grid=on_grid)
    assert grid.shape == (3, 5151) and shares.sum() <= 1 + 1e-9
    assert outcome(values, shares[:, None])[0] <= on_grid.min() * (1 + 1e-9)


def test_at_a_small_budget_spraying_alone_beats_nets_alone():
    assert outcome(MODEL.check({"budget": 20}), np.eye(3)[:, :2]) == pytest.approx([107.5, 101.7], abs=0.05)


def test_each_round_of_spraying_leaves_its_share_of_the_bugs():
    result = cm.run("budget", years=1)
    after = np.searchsorted(result.time * 365, 90)
    left = 1 - 0.976 * 0.47 * 355.16 / (800 / 3)
    assert result.series["bugs"][after] / result.series["bugs"][after - 1] == pytest.approx(left, rel=0.002)


@pytest.mark.parametrize("unit", ["year", "day"])
def test_without_spraying_the_cycle_gives_the_same_threshold_as_r0(unit):
    found = cm.run("budget", spraying_share=0, rate_unit=unit).summary
    assert found["threshold_nets_share_with_spraying"] == pytest.approx(
        found["threshold_nets_share"], abs=1e-5
    )
    share = found["threshold_nets_share"]
    at = dict(zip(SHARES, (share, 0, 1 - share), strict=True))
    assert cm.run("budget", **at).summary["r0"] == pytest.approx(1, abs=1e-4)


def test_the_growth_over_a_cycle_is_that_of_a_rare_infection_in_the_full_model():
    rare = {"rate_unit": "day", "spray_interval": 73, "start_prevalence": 1e-7, "start_infected_bugs": 0}
    early, late = (cm.run("budget", **rare, years=years).summary for years in (10, 20))
    assert (late["infected"] / early["infected"]) ** (1 / 50) - 1 == pytest.approx(
        late["cycle_growth"] - 1, rel=0.01
    )


def test_a_threshold_that_no_share_reaches_does_not_exist():
    assert cm.run("budget", budget=20).summary["threshold_nets_share"] is None
