import numpy as np
import pytest
from scipy.optimize import brentq

import chagas_models as cm
from chagas_models.models import filariasis, nets

GAMES = [(nets, "net_use", "herd_immunity_use"), (filariasis, "protection", "elimination_protection")]


@pytest.mark.parametrize(("module", "use", "threshold"), GAMES)
def test_the_equations_settle_where_the_formulas_say(module, use, threshold):
    name = module.MODEL.name
    still = cm.run(name)
    assert np.ptp(still.series["yearly_incidence"]) < 1e-4 * still.summary["incidence"]
    p = module.MODEL.params(module.MODEL.check({use: 0.3}))
    late = module.curves(p, np.array([[5000.0]]), cm.runner.LIBRARY)["yearly_incidence"].item()
    assert late == pytest.approx(cm.run(name, **{use: 0.3}).summary["incidence"], rel=1e-4)


@pytest.mark.parametrize(("module", "use", "threshold"), GAMES)
def test_infection_persists_just_under_the_threshold_and_not_above(module, use, threshold):
    edge = cm.run(module.MODEL.name).summary[threshold]
    p = module.MODEL.params(module.MODEL.defaults, {use: np.array([edge - 0.01, edge + 0.01])})
    under, above = module.curves(p, np.array([[50_000.0]]), cm.runner.LIBRARY)["human_prevalence"][0]
    assert under > 0.01 and above < 1e-8


@pytest.mark.parametrize("module", [nets, filariasis])
def test_the_nash_point_is_where_the_loss_meets_the_price(module):
    game = module.game(module.MODEL.params(module.MODEL.defaults))
    root = brentq(
        lambda use: (game.expected_loss(use) - game.price).item(), 0, game.threshold.item(), xtol=1e-14
    )
    assert game.nash_use.item() == pytest.approx(root, abs=1e-10)


def test_a_dear_net_is_not_used_and_a_free_one_ends_transmission():
    assert cm.run("nets", net_cost=300).summary["nash_use"] == 0
    free = cm.run("nets", net_cost=0).summary
    assert free["nash_use"] == pytest.approx(free["herd_immunity_use"]) and free["nash_incidence"] < 1e-9


def test_the_disease_can_be_endemic_with_an_empty_plantation():
    result = cm.run("nets", bug_migration=0.05)
    bugs = sum(result.series[f"{stage}_bugs"] for stage in ("susceptible", "incubating", "infectious"))
    assert result.series["plantation_bugs"].max() < 1e-12 and bugs == pytest.approx(10)
    assert result.summary["incidence"] > 0


@pytest.mark.parametrize("target", [0.5, 5, 500])
def test_the_price_for_an_incidence_gives_that_incidence(target):
    p = nets.MODEL.params(nets.MODEL.defaults)
    price = nets.game(p).price_for(target / nets.incidence_scale(p)).item()
    assert cm.run("nets", net_cost=price).summary["nash_incidence"] == pytest.approx(target)
    assert np.isnan(nets.game(p).price_for(5000 / nets.incidence_scale(p)))
