"""Six published models of Chagas disease control. The public names are those in `__all__`."""

from typing import Any

from . import runner
from .errors import SolverError
from .models import find_model
from .parameters import Array
from .runner import Result

__all__ = ["Result", "SolverError", "run", "sweep"]


def run(model: str, /, **inputs: object) -> Result:
    """Run a model once. Inputs left out take their defaults; a bad one raises ValueError."""
    found = find_model(model)
    return runner.solve(found, found.check(inputs))


def sweep(model: str, output: str, /, **inputs: Any) -> Array:
    """One output over a grid. Sequences are axes, in the order given; scalars are held.

    A cell is NaN where the quantity does not exist, or where its inputs cannot go together
    (budget shares above 100%, say).
    """
    return runner.sweep(find_model(model), output, inputs)
