"""Properties of every model, over the whole allowed range."""

import numpy as np
import pytest

import chagas_models as cm
from chagas_models import runner
from chagas_models.models import MODELS
from chagas_models.models.textbook import TEXTBOOK
from chagas_models.solvers import KERNEL

EVERY = MODELS | TEXTBOOK


def draw(model, seed):
    """A third of the seeds give corners, a third the inside, and a third a mix with the defaults."""
    rng = np.random.default_rng(seed)
    while True:
        values = {}
        for q in model.parameters:
            where = ("corner", "inside", rng.choice(["corner", "inside", "default"]))[seed % 3]
            if where == "default" or (q.fallback and rng.random() < 0.3):
                value = q.default
            elif not q.numeric:
                value = rng.choice(q.choices or (False, True))
            else:
                value = rng.choice([q.low, q.high]) if where == "corner" else rng.uniform(q.low, q.high)
            values[q.name] = q.check(round(value) if q.kind == "integer" else value)
        if model.name == "villages":
            values["villages"] = (1, 2, 2, 6)[seed % 4]  # each count is a compile
            for j in range(1, 7):
                names = f"spray_from_{j}", f"spray_until_{j}"
                values.update(zip(names, sorted(values[name] for name in names), strict=True))
        if not model.broken_rule(values):
            return values


def floor(unit):
    """Where a quantity has died out, only round-off is left to compare."""
    return 1e-7 if unit == "share" else 1e-5


def seeds(name):
    return range({"villages": 12, "budget": 45}.get(name, 60 if name in MODELS else 15))


@pytest.mark.parametrize(("name", "seed"), [(name, seed) for name in EVERY for seed in seeds(name)])
def test_the_kernel_matches_the_library_and_nothing_is_negative(name, seed):
    model = EVERY[name]
    values = draw(model, seed)
    library, kernel = runner.solve(model, values), runner.solve(model, values, KERNEL)
    for series, curve in library.series.items():
        for result in (curve, kernel.series[series]):
            assert np.isfinite(result).all() and result.min() >= 0, series
            assert model.series[series] != "share" or result.max() <= 1 + 1e-6, series
        assert np.abs(kernel.series[series] - curve).max() <= 0.002 * curve.max() + floor(
            model.series[series]
        ), series
    # A map solves straight to the last year, so it takes longer steps than a curve does.
    direct = runner.evaluate(model, values, {}, list(library.summary))[0][:, 0]
    for (output, expected), found in zip(library.summary.items(), direct, strict=True):
        if expected is None:
            assert model.output[output].optional and np.isnan(found)
        else:
            assert expected >= 0 and found == pytest.approx(
                expected, rel=0.002, abs=floor(model.output[output].unit)
            ), output


@pytest.mark.parametrize(
    ("name", "inputs", "series"),
    [
        ("community", {"exposure": 0}, "human_prevalence"),
        ("nets", {"bug_to_human": 0}, "human_prevalence"),
        ("filariasis", {"mosquitoes_per_person": 0}, "human_prevalence"),
        ("budget", {"start_prevalence": 0, "start_infected_bugs": 0}, "infected"),
        ("villages", {"start_1": "clean", "start_2": "clean"}, "infected_humans"),
        ("nonendemic", {"infected_men": 0, "infected_women": 0}, "infected"),
    ],
)
def test_no_infection_comes_from_none(name, inputs, series):
    assert cm.run(name, **inputs).series[series].max() == 0
    assert cm.run(name).series[series].max() > 0


@pytest.mark.parametrize("name", MODELS)
def test_a_run_does_not_depend_on_the_runs_beside_it(name):
    model = MODELS[name]
    q = next(q for q in model.parameters if q.uncertain and q.default and q.kind == "number")
    output = "nash_incidence" if "nash_incidence" in model.output else model.outputs[0].name
    axis = q.default * np.linspace(0.5, 1.5, 11)
    together = cm.sweep(name, output, **{q.name: axis})
    assert np.ptp(together) > 0
    assert together[9] == cm.sweep(name, output, **{q.name: axis[9]})
