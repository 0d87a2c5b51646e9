"""What a district's planner can set, and the mixes that a village can be given."""

from itertools import product

import numpy as np

from ..form import Form
from ..parameters import Parameter as P

COSTS = "Mastrome 2018"
# fmt: off
FORM = Form(name="district", parameters=(
    P("budget", "", 20_000.0, 0, 1e10, "usd_per_year", group="control", step=100),
    P("years", "", 10, 1, 45, "years", group="setting", kind="integer"),
    P("spraying_cost", "", 8 * 12 / 3, 0, 1e4, "usd_house_year", COSTS, group="costs", step=1,
      slider_high=200),
    P("housing_cost", "", 700 * 12 / 21, 0, 1e5, "usd_house_year", COSTS, group="costs", step=1,
      slider_high=1000),
    P("screens_cost", "", 20.0, 0, 1e4, "usd_house_year", "", "assumed", "costs", step=1, slider_high=200),
    P("treatment_cost", "", 1.0, 0, 1e3, "usd_person_year", "", "assumed", "costs", step=0.1,
      slider_high=20),
    # The community model's control at full coverage. Part coverage is assumed to give its share.
    P("spraying_effect", "δ_ins", 2.5, 0, 2.5, "times_natural", "", "assumed", "effects", step=0.01),
    P("housing_effect", "α", 0.9, 0, 0.9, basis="assumed", group="effects", step=0.01),
    P("screens_effect", "q", 0.8, basis="assumed", group="effects", step=0.01),
    P("treatment_effect", "τ", 0.8, basis="assumed", group="effects", step=0.01),
    P("people_per_house", "", 4.0, 1, 20, "per_house", COSTS, group="missing", step=0.1),
    P("dogs_per_person", "", 0.3, 0, 5, "per_person", "Ramalho 2019", group="missing", step=0.01),
    P("assumed_tested", "", 100, 10, 10_000, "people", "", "assumed", "missing", kind="integer",
      slider_high=1000),
))
# fmt: on

_COVERAGES = {
    "spraying": np.arange(11) / 10,
    "housing": np.arange(5) / 4,
    "screens": np.arange(5) / 4,
    "treatment": np.arange(2.0),
}
MEASURES = tuple(_COVERAGES)
MIXES = np.array(list(product(*_COVERAGES.values())))  # (mixes, measures); the first does nothing
