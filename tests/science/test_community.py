import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid, solve_ivp, trapezoid

import chagas_models as cm
from chagas_models.analysis.calibration import fit_exposure
from chagas_models.models import community
from chagas_models.solvers import LIBRARY


def test_children_under_five_equal_their_definition_by_quadrature():
    inputs = {"spraying": 2, "treatment": 0.6, "stop_year": 8}
    result = cm.run("community", **inputs, years=10)
    years, series = result.time, result.series
    force = 0.2 * 5.8e-4 * series["infected_house_bugs"] / 1300 * 365  # the hosts hardly change in number
    escaped = np.exp(cumulative_trapezoid(force, years, initial=0))
    at_birth = 0.052 * np.where(years < 8, 0.4, 1) * series["human_prevalence"]
    young = years >= 5
    expected = trapezoid((1 - (1 - at_birth) * escaped / escaped[-1])[young], years[young]) / 5
    assert result.summary["under5_prevalence"] == pytest.approx(expected, rel=0.01)
    assert cm.run("community").summary["under5_prevalence"] == pytest.approx(0.129, abs=0.0005)


def test_the_crossing_year_is_where_children_are_at_two_percent():
    mix = {"spraying": 2.5, "treatment": 1}
    year = cm.run("community", **mix).summary["under5_year"]
    assert cm.run("community", **mix, years=year).summary["under5_prevalence"] == pytest.approx(
        0.02, rel=0.02
    )
    assert cm.run("community").summary["under5_year"] is None


def test_screens_raise_infections_under_strong_spraying():
    assert cm.sweep("community", "vector_cases", spraying=2.5, screens=[0, 0.5]) == pytest.approx(
        [14, 30], abs=0.5
    )


def test_the_crowding_guard_acts_only_where_the_printed_equations_go_negative(monkeypatch):
    def lowest_uninfected_and_cases(**inputs):
        p = community.MODEL.params(community.MODEL.check(inputs))
        start = community.before_control(p, LIBRARY)[:, 0]
        p = community.Params(**{name: value.item() for name, value in vars(p).items()})
        y = solve_ivp(lambda _, y: community.rates(y, p), (0, 365), start, rtol=1e-8, max_step=2).y
        return y[2].min(), y[8, -1]

    ordinary, extreme = {"housing": 0.9}, {"housing": 0.9, "screens": 1, "exit_rate": 0.001, "bite_rate": 0.5}
    guarded = lowest_uninfected_and_cases(**ordinary), lowest_uninfected_and_cases(**extreme)
    monkeypatch.setattr(community, "overflow", lambda *_: 0)
    assert lowest_uninfected_and_cases(**ordinary) == guarded[0]
    assert lowest_uninfected_and_cases(**extreme)[0] < 0 < guarded[1][0]


@pytest.mark.parametrize("dogs", [0, 0.3, 2])
def test_a_fit_shows_its_prevalence_at_year_zero(dogs):
    targets = np.array([0.001, 0.004, 0.02, 0.125, 0.31, 0.6, 0.8])
    fit = fit_exposure(community.MODEL.check({"dogs_per_person": dogs}), targets)
    for target, exposure in zip(targets, fit.exposure, strict=True):
        year0 = cm.run("community", exposure=exposure, dogs_per_person=dogs).series["human_prevalence"][0]
        assert year0 == pytest.approx(target, rel=0.001)  # under 0.1 point everywhere


def test_a_prevalence_out_of_reach_gives_the_nearest():
    fit = fit_exposure(community.MODEL.defaults, np.array([0.0, 1.0]))
    assert fit.exposure.tolist() == [0, 100] and 0.9 < fit.prevalence[1] < 0.999
