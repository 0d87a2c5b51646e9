from dataclasses import replace

import numpy as np
import pytest

import chagas_models as cm
from chagas_models.analysis.sensitivity import elasticities, prcc
from chagas_models.analysis.uncertainty import Range, Study, default_ranges
from chagas_models.models import MODELS

# Ramalho's Tables 14, 15 and 16: the PRCC of new cases from bugs, pooled over a control's levels.
THESIS = {
    "wild_infected": (0.0470, 0.0170, 0.0084),
    "wild_influx": (0.0389, 0.0107, 0.0373),
    "entry_rate": (0.3467, 0.2643, -0.0165),
    "exit_rate": (-0.3659, -0.2732, 0.0112),
    "bite_rate": (0.6601, 0.3814, 0.2585),
    "animal_to_bug": (0.0760, 0.0631, 0.0448),
    "yard_infected": (0.1438, 0.0821, 0.0566),
    "bug_to_human": (0.4143, 0.2129, 0.1334),
    "human_to_bug": (0.0197, 0.0162, 0.0079),
    "dog_to_bug": (0.1629, 0.0489, 0.0312),
    "bug_to_dog": (0.1760, 0.0628, 0.0333),
    "yard_capacity": (0.2251, 0.1591, 0.0585),
    "human_disease_death": (0.0297, 0.0155, 0.0020),
    "house_capacity": (0.2055, 0.0294, 0.0254),
}
# Han's Table 2, for p_HI and p_NE.
HAN = {
    "bug_to_human": (0.496, 0.498),
    "human_to_bug": (0.496, 0.498),
    "human_turnover": (-0.493, -0.495),
    "human_incubation": (0, 0),
    "bug_incubation": (0.117, 0.117),
    "house_capacity": (0.511, 0.514),
    "plantation_capacity": (-0.002, -0.002),
    "bug_migration": (0.003, 0.003),
    "disease_cost": (0, 0.002),
    "net_cost": (0, -0.002),
    # Recomputed: the paper's −0.495 and −0.106 fit varying β − μ and μ.
    "bug_birth": (-0.79, -0.79),
    "bug_death": (0.18, 0.18),
}


def study(name, samples, outputs, inputs=None, **more):
    model = MODELS[name]
    values = model.check(inputs or {})
    return Study(model, values, default_ranges(model, values), samples, 1, outputs, **more)


def test_prcc_has_the_known_answer_for_normal_inputs():
    rng = np.random.default_rng(3)
    a, b, c, noise = rng.normal(size=(4, 20_000))
    found = prcc({"a": a, "b": b, "c": c}, np.exp(a - 0.5 * b + noise))
    # Ranks of normal variables correlate as (6/π)·asin(ρ/2); the inputs are independent.
    ra, rb = 6 / np.pi * np.arcsin(np.array([1, -0.5]) / 1.5 / 2)
    expected = {"a": ra / np.sqrt(1 - rb**2), "b": rb / np.sqrt(1 - ra**2), "c": 0}
    assert list(found) == ["a", "b", "c"]
    for name, (value, low, high) in found.items():
        assert value == pytest.approx(expected[name], abs=0.02) and low < value < high < low + 0.03


def test_the_interval_of_an_idle_input_holds_zero_nineteen_times_in_twenty():
    draws = np.random.default_rng(4).normal(size=(1000, 3, 60))
    intervals = [prcc({"a": a, "idle": idle}, a + noise)["idle"] for a, idle, noise in draws]
    assert np.mean([low < 0 < high for _, low, high in intervals]) == pytest.approx(0.95, abs=0.02)


@pytest.mark.parametrize(("table", "control"), list(enumerate(["housing", "screens", "spraying"])))
def test_prcc_gives_the_thesis_s_tables_with_the_bite_rate_first(table, control):
    samples = study("community", 600, ("vector_cases",), control=control).run()
    found = prcc({name: samples.inputs[name] for name in THESIS}, samples.outputs["vector_cases"])
    assert set(samples.inputs) == {*THESIS, control} and next(iter(found)) == "bite_rate"
    for name, published in THESIS.items():
        assert found[name].value == pytest.approx(published[table], abs=0.15), name


@pytest.mark.parametrize(("column", "output"), list(enumerate(["herd_immunity_use", "nash_use"])))
def test_elasticities_give_han_s_table(column, output):
    found = elasticities(MODELS["nets"], MODELS["nets"].defaults, output, list(HAN))
    assert found == pytest.approx({name: row[column] for name, row in HAN.items()}, abs=0.02)


def test_the_filariasis_sample_means():
    found = study("filariasis", 10_000, ("re_without_protection", "nash_re", "nash_protection")).run().outputs
    chosen = found["nash_protection"]
    means = (
        found["re_without_protection"].mean(),
        found["nash_re"].mean(),
        chosen.mean(),
        chosen[chosen > 0].mean(),
    )
    assert means == pytest.approx([2.42, 1.56, 0.21, 0.53], abs=0.03)  # three standard errors


def test_each_sample_has_its_own_burn_in_and_baseline_and_the_seed_fixes_them():
    plan = study("community", 50, ("new_cases",), {"spraying": 1}, series=("human_prevalence",))
    samples = plan.run()
    inputs = {name: column[17] for name, column in samples.inputs.items()}
    assert samples.baseline["new_cases"][17] == pytest.approx(
        cm.run("community", **inputs).summary["new_cases"], rel=1e-3
    )
    curve = cm.run("community", **inputs, spraying=1).series["human_prevalence"][::4]
    assert samples.curves["human_prevalence"][:, 17] == pytest.approx(curve, rel=1e-3)
    assert np.array_equal(replace(plan).run().outputs["new_cases"], samples.outputs["new_cases"])
    assert not np.array_equal(replace(plan, seed=2).columns["bite_rate"], plan.columns["bite_rate"])
    assert sorted(((plan.columns["bite_rate"] - 0.1) / 0.2 * 50).astype(int)) == list(range(50))


def test_impossible_and_failed_samples_are_counted():
    plan = replace(study("nets", 200, ("nash_use",)), ranges={"bug_death": Range(0.012, 0.032, "yours")})
    pieces = [plan.piece(0)]
    pieces[0]["outputs"][0, np.flatnonzero(plan.columns["bug_death"] < 0.022)[:3]] = np.nan
    samples = plan.join(pieces)
    assert (samples.used, samples.impossible, samples.failed) == (97, 100, 3)


def test_a_range_is_the_paper_s_until_the_input_is_changed():
    model = MODELS["nets"]
    assert default_ranges(model, model.defaults)["disease_cost"] == (207, 636, "paper")
    assert default_ranges(model, model.check({"disease_cost": 100}))["disease_cost"] == (50, 150, "assumed")
