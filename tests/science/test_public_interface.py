import json
import subprocess
import sys

import numpy as np
import pytest

import chagas_models as cm
from chagas_models.__main__ import main


@pytest.mark.parametrize(
    "value", [0.95, -0.1, float("nan"), float("inf"), "much", None, True, [0.1], 10**400, "1_0"]
)
def test_a_bad_value_is_named_with_what_is_allowed(value):
    with pytest.raises(ValueError, match=r"housing cannot be .+ from 0 to 0\.9"):
        cm.run("community", housing=value)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cm.run("comunity"), "comunity.*community, nets"),
        (lambda: cm.run("community", hosing=1), "hosing.*housing"),
        (lambda: cm.run("villages", villages=2.5), "whole number from 1 to 6"),
        (lambda: cm.run("villages", start_1="new"), "endemic, humans_only, clean"),
        (lambda: cm.run("villages", eggs_per_bite=40, gestation=50), "chaotically.*gestation=50"),
        (lambda: cm.run("budget", nets_share=0.5), "at most 100%.*nets_share=0.5"),
        (lambda: cm.run("nonendemic", start_year=9, stop_year=3), "stop before it starts"),
        (lambda: cm.sweep("community", "cases", housing=[0]), "cases.*vector_cases"),
        (lambda: cm.sweep("community", "new_cases", housing=[0, 2]), "housing cannot be 2"),
        (lambda: cm.sweep("community", "new_cases", housing=[]), "non-empty"),
        (lambda: cm.sweep("budget", "r0", nets_share=[0.5, 0.6]), "at most 100%"),
        (lambda: cm.sweep("villages", "infected_humans_3", travel_rate=[0]), "infected_humans_3"),
        (lambda: cm.sweep("nets", "r0", net_use=[0] * 1001, net_cost=[1] * 1000), "limit"),
    ],
)
def test_other_mistakes_say_what_is_wrong(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("model", "output", "axes", "held"),
    [
        (
            "community",
            "vector_cases",
            {"screens": [0, 0.4, 1], "housing": np.array([0.1, 0.9])},
            {"spraying": 0.5},
        ),
        (
            "community",
            "under5_prevalence",
            {"stop_year": [3, None], "years": [2, 20], "bite_rate": [0.1]},
            {"spraying": 2},
        ),
        ("community", "under5_year", {"spraying": [0, 2.5], "years": [30, 60]}, {"treatment": 1}),
        ("budget", "infected", {"spray_interval": [45, 365], "years": [1, 7.5]}, {"rate_unit": "day"}),
        ("budget", "threshold_nets_share", {"budget": [5, 400], "rate_unit": ["year", "day"]}, {}),
        ("nonendemic", "new_cases", {"start_year": [0, 10], "stop_year": [10, 90]}, {"blood_screening": 1}),
        (
            "villages",
            "infected_humans",
            {"villages": [1, 2], "years": range(11, 13), "gestation": (15, 20)},
            {},
        ),
    ],
)
def test_a_sweep_has_its_axes_in_order_and_equals_single_runs(model, output, axes, held):
    found = cm.sweep(model, output, **axes, **held)
    assert found.shape == tuple(map(len, axes.values()))
    for place in np.ndindex(found.shape):
        inputs = {name: axis[index] for (name, axis), index in zip(axes.items(), place, strict=True)}
        expected = cm.run(model, **inputs, **held).summary[output]
        assert found[place] == pytest.approx(np.nan if expected is None else expected, rel=0.002, nan_ok=True)


def test_impossible_cells_of_a_sweep_are_nan():
    found = cm.sweep("budget", "infected", nets_share=[0, 1], spraying_share=[0, 1], housing_share=0)
    assert np.isnan(found).tolist() == [[False, False], [False, True]]


def test_the_command_and_the_api_give_the_same_json(client, capsys):
    assert main(["run", "community", "housing=0,5"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert list(printed) == ["inputs", "summary", "time", "series"]
    assert printed["summary"] == cm.run("community", housing=0.5).summary
    for _ in ("solved", "cached"):
        assert client.get("/api/v1/community?housing=0.5").json == printed


@pytest.mark.parametrize("arguments", [["housing=2"], ["housing"], ["housing=0", "housing=0.1"]])
def test_the_command_refuses_with_a_message(arguments, capsys):
    assert main(["run", "community", *arguments]) == 2
    output = capsys.readouterr()
    assert "housing" in output.err and not output.out


def test_the_science_imports_neither_dash_nor_plotly():
    code = "import sys, chagas_models.__main__; print({'dash', 'plotly', 'flask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
