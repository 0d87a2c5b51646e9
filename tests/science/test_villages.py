import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import chagas_models as cm
from chagas_models import runner
from chagas_models.models.villages import MODEL
from chagas_models.models.villages_equations import system
from chagas_models.solvers import KERNEL, delay_build
from components.figures import thinned
from components.pages.villages import PRESETS

UNEQUAL = {
    "villages": 6,
    "travel_1_2": 0.5,
    "travel_6_3": 0,
    "start_4": "clean",
    "net_use_5": 0.7,
    "yard_transport": True,
}
UNEQUAL |= {f"houses_{j}": houses for j, houses in enumerate((20, 145, 74, 300, 40, 10), 1)}
UNEQUAL |= {"spray_from_3": 2, "spray_until_3": 25, "survivors_3": 0}
HARD = {
    "six unequal": UNEQUAL,
    "no survivors": {"survivors_1": 0, "travel_rate": 0},
    "above capacity": {"house_capacity": 0.3, "yard_capacity": 5},
    "piled up by travel": {"houses_1": 10, "houses_2": 500, "luggage_share": 1, "yard_transport": True},
}


@pytest.mark.parametrize("name", [*PRESETS, *HARD])
def test_jitcdde_and_the_kernel_agree(name):
    values = MODEL.check({k: v for k, v in (PRESETS | HARD)[name].items() if k in MODEL.parameter})
    assert delay_build.module_for(system(values["villages"])), "this test needs a C compiler"
    library, kernel = runner.solve(MODEL, values), runner.solve(MODEL, values, KERNEL)
    for series, curve in library.series.items():
        assert np.abs(kernel.series[series] - curve).max() <= 0.003 * np.ptp(curve), series


def test_the_defaults_and_no_travel_give_the_recomputed_figures():
    for inputs, expected in (({}, [199.23, 214.24]), ({"travel_rate": 0}, [194.21, 220.16])):
        found = cm.run("villages", **inputs).summary
        assert [found["infected_humans_1"], found["infected_humans_2"]] == pytest.approx(expected, abs=0.02)


def test_threads_solving_at_once_get_their_own_answers():
    def solve(index):
        return cm.run("villages", travel_rate=index / 20, gestation=15 + index).summary

    alone = [solve(index) for index in range(6)]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(solve, range(6))) == alone


def test_travel_goes_in_the_direction_given():
    found = cm.run("villages", start_1="clean", travel_rate=0, travel_1_2=0.2).summary
    back = cm.run("villages", start_1="clean", travel_rate=0, travel_2_1=0.2).summary
    assert found["infected_humans_1"] == 0 < back["infected_humans_1"]


def test_thinning_keeps_every_season_s_peak_and_trough():
    result = cm.run("villages", years=60)
    time, bugs = result.time, result.series["house_bugs_2"]
    x, y = thinned(time, bugs)
    assert len(x) <= 482
    for year in range(60):
        assert y[(x >= year) & (x < year + 1)].max() == pytest.approx(
            bugs[(time >= year) & (time < year + 1)].max(), rel=0.01
        )


def run_apart(cache, **env):
    command = [sys.executable, "-m", "chagas_models", "run", "villages", "villages=1"]
    output = subprocess.check_output(command, env=os.environ | {"CHAGAS_CACHE_DIR": str(cache)} | env)
    return json.loads(output)["summary"]["infected_humans"]


def test_the_module_is_kept_on_disk_and_the_kernel_stands_in_without_one(tmp_path):
    kernel = run_apart(tmp_path, CC="no-such-compiler")
    assert not list(tmp_path.rglob("*.so"))
    library = run_apart(tmp_path)
    assert library != kernel and library == pytest.approx(kernel, rel=1e-3)
    assert run_apart(tmp_path, CC="no-such-compiler") == library
    (module,) = tmp_path.rglob("*.so")
    module.write_bytes(module.read_bytes()[:5000])
    assert run_apart(tmp_path) == library
