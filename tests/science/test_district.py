import json
from functools import reduce
from pathlib import Path

import numpy as np
import pytest

import chagas_models as cm
from chagas_models.__main__ import main
from chagas_models.district import FORM, Responses, plan_district
from chagas_models.district.plan import menu
from chagas_models.survey import Village

FILES = Path(__file__).parents[1] / "survey" / "files"
VILLAGES = [
    Village("a", 420, 0.125, 200, 25, houses=105),
    Village("b", 180, 0.62, dogs=200),
    Village("c", 2600, 0.0, 300, 0),
    Village("d", 50, 1.0),
]


@pytest.fixture(scope="module")
def solved():
    return Responses(VILLAGES, FORM.defaults).run()


def plan(solved, **inputs):
    return plan_district(Responses(VILLAGES, FORM.check(inputs)), solved)


def brute_force(options, budget):
    cost, benefit = (reduce(np.add.outer, table) for table in (options.cost, options.benefit))
    return benefit[cost <= budget].max()


@pytest.mark.parametrize("budget", [0, 150, 900, 4000, 12_345.67, 60_000])
def test_a_small_district_s_plan_equals_brute_force_over_every_mix(budget):
    responses = Responses(VILLAGES[:2], FORM.check({"budget": budget}))
    solved = responses.run()
    assert plan_district(responses, solved).averted == pytest.approx(
        brute_force(menu(responses, solved["cases"]), budget * 100)
    )


def test_it_never_overspends_and_more_budget_never_averts_less(solved):
    budgets = np.unique([*np.geomspace(1, 1e6, 60), *range(3000, 3030)])
    plans = [plan(solved, budget=budget) for budget in budgets]
    assert all(
        p.equal_averted <= p.averted + 1e-9 and p.spend <= b for p, b in zip(plans, budgets, strict=True)
    )
    assert np.diff([p.averted for p in plans]).min() >= -1e-9 and plans[-1].averted > plans[0].averted


@pytest.mark.parametrize(("count", "prevalences"), [(200, [0, 0.05, 0.1, 0.2]), (1500, [0.1])])
def test_nor_does_it_among_many_villages_that_are_alike(count, prevalences):
    kinds = Responses([Village("", 500, prevalence) for prevalence in prevalences], FORM.defaults).run()
    rng = np.random.default_rng(count)
    people, kind = rng.integers(50, 3000, count), rng.integers(len(prevalences), size=count)
    villages = [Village("", int(n), prevalences[k]) for n, k in zip(people, kind, strict=True)]
    options = menu(Responses(villages, FORM.defaults), kinds["cases"][:, kind])
    budgets = 150_000 * count + 100 * np.arange(8)
    spent, averted = np.transpose([options.totals(options.best(budget).choices) for budget in budgets])
    assert (spent <= budgets).all() and np.diff(averted).min() >= -1e-9 and averted[-1] > averted[0]


def test_a_village_s_figures_are_those_of_the_community_model(solved):
    village = plan(solved, budget=9000).villages[0]
    own = {"exposure": village.exposure, "people": 420, "years": 10}
    controls = {name: share * FORM.defaults[f"{name}_effect"] for name, share in village.coverage.items()}
    idle, planned = (cm.run("community", **own, **more).summary["new_cases"] for more in ({}, controls))
    assert village.averted == pytest.approx(idle - planned, rel=0.002)
    per_house = sum(
        village.coverage[name] * cost for name, cost in (("spraying", 32), ("housing", 400), ("screens", 20))
    )
    assert (
        village.spend == pytest.approx(105 * per_house + 420 * village.coverage["treatment"])
        and village.spend
    )


def test_zero_positives_is_not_zero_risk_and_the_unreachable_is_flagged(solved):
    _, _, none, everyone = plan(solved, budget=1e6).villages
    assert none.prevalence == 0 and "no_positives" in none.flags
    assert none.averted_low == 0 < none.averted < none.averted_high
    assert "out_of_reach" in everyone.flags and "out_of_reach" not in none.flags


def test_a_larger_survey_gives_a_narrower_interval():
    def width(tested):
        responses = Responses([Village("a", 5000, 0.1, tested, tested // 10)], FORM.defaults)
        found = plan_district(responses, responses.run())
        return found.averted_high - found.averted_low

    assert width(100) / width(2500) == pytest.approx(5, rel=0.1)


@pytest.mark.parametrize("name", ["clean.csv", "excel-es.csv", "counts-pt.csv"])
def test_the_command_plans_a_file(name, capfd):
    assert main(["district", str(FILES / name), "budget=50000"]) == 0
    villages = json.loads(capfd.readouterr().out)["villages"]
    assert [v["people"] for v in villages] == [420, 1250, 180, 2600, 760]
    assert [v["prevalence"] for v in villages] == pytest.approx([0.125, 0.042, 0.31, 0, 0.075])
    assert 45_000 < sum(v["spend"] for v in villages) <= 50_000


@pytest.mark.parametrize(
    ("name", "option"), [("ambiguous.csv", "prevalence_unit=percent"), ("bad-rows.csv", "skip_bad_rows=true")]
)
def test_the_command_names_the_option_that_settles_a_doubt(name, option, capsys):
    assert main(["district", str(FILES / name)]) == 2
    assert option in capsys.readouterr().err
    assert main(["district", str(FILES / name), option]) == 0
